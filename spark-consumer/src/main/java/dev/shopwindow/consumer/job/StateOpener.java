package dev.shopwindow.consumer.job;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.DaysTopic;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.consumer.job.internal.WindowStore;
import dev.shopwindow.consumer.legacy.internal.Backfill;
import dev.shopwindow.consumer.legacy.internal.BackfillReader;
import dev.shopwindow.consumer.pipeline.internal.KafkaSink;
import dev.shopwindow.consumer.pipeline.internal.ShardStores;
import dev.shopwindow.consumer.pipeline.internal.StatePolicies;
import dev.shopwindow.consumer.pipeline.internal.StatePolicy;
import dev.shopwindow.consumer.pipeline.internal.StoreMark;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.shops.Shops;
import dev.shopwindow.consumer.sparkprivate.internal.RocksDbStore;
import dev.shopwindow.consumer.store.Ledger;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Prepares the state of ids and days for a query, and upgrades a run that has had none. */
final class StateOpener {
  private final QueryRun run;
  private final Ledger ledger;
  private final CheckpointLog checkpoint;
  private @Nullable Shops shops;
  private @Nullable StatePolicy policy;

  /** With {@code publishAllDays}, the days topic lacks some days that the state has. */
  record State(ShardStores stores, StatePolicies policies, boolean publishAllDays) {}

  StateOpener(QueryRun run, Ledger ledger) {
    this.run = run;
    this.ledger = ledger;
    this.checkpoint = run.folder().state().checkpoint();
  }

  /**
   * The upgrade is one replacement of run.json, so a kill leaves the run in the one format or the
   * other.
   */
  State open(KafkaSink sink) {
    Optional<String> daysTopic = new DaysTopic(run.cluster()).open(ledger.run());
    ledger.continueWith(daysTopic.orElse(null), run.config().state().rememberIds());
    long firstBatch = requireNonNull(ledger.run().cutover()).batch();
    SparkSession spark = run.engine().spark();
    Broadcast<Backfill> shared = null;
    if (ledger.firstBatch() == firstBatch) {
      Backfill backfill =
          new BackfillReader(run.cluster(), ledger.run())
              .read(checkpoint, () -> wantedPolicy().calendars());
      if (checkpoint.lastPlanned() != firstBatch) {
        publish(backfill, firstBatch - 1, sink);
      }
      if (!backfill.equals(Backfill.NONE)) {
        shared = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(backfill);
      }
    }
    int shards = ledger.run().shards();
    WindowStore wanted = run.config().state().windowStore();
    if (wanted != null) {
      wanted.takeOverFirstBatch(checkpoint, shards);
    }
    var location = RocksDbStore.Location.of(checkpoint.idsAndDays().location(), shards, spark);
    var mark =
        new StoreMark(requireNonNull(run.folder().state().readRun().orElseThrow().markBatch()));
    return new State(
        new ShardStores(location, new Shards(shards), firstBatch, shared, mark),
        new StatePolicies(checkpoint, this::wantedPolicy),
        daysTopicLacksDays());
  }

  /** Whether retention has cut into it, or the last batch was published to another, or to none. */
  private boolean daysTopicLacksDays() {
    Cluster cluster = run.cluster();
    if (ledger.run().daysTopicId() != null
        && !Offsets.earliest(cluster, cluster.topics().days()).isAtZero()) {
      return true;
    }
    return ledger
        .published()
        .filter(last -> !Objects.equals(last.run().daysTopicId(), ledger.run().daysTopicId()))
        .isPresent();
  }

  /** Until a new sale comes, no batch would. */
  private void publish(Backfill backfill, long batch, KafkaSink sink) {
    Shops names = run.config().shops().current();
    sink.publish(
        backfill.days().stream()
            .map(day -> day.published(ledger.run(), batch, names.nameOf(day.shopId()).orElse(null)))
            .toList());
  }

  private StatePolicy wantedPolicy() {
    Shops now = run.config().shops().current();
    if (policy == null || !now.equals(shops)) {
      StateConfig config = run.config().state();
      var usual = new BusinessCalendar(ledger.run().settings().zone(), config.dayStart());
      policy =
          new StatePolicy(config.rememberIds(), ShopCalendars.of(now, usual, run.terminal()::say))
              .withClockSkew(ledger.run().settings().maxClockSkew());
      shops = now;
    }
    return policy;
  }
}
