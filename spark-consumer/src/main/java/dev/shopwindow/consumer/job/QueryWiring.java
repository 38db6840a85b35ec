package dev.shopwindow.consumer.job;

import com.google.common.collect.Maps;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.ReplacedTopic;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.job.internal.WindowStore;
import dev.shopwindow.consumer.pipeline.internal.ArchiveDrafter;
import dev.shopwindow.consumer.pipeline.internal.BatchContexts;
import dev.shopwindow.consumer.pipeline.internal.BatchRelay;
import dev.shopwindow.consumer.pipeline.internal.BatchRunner;
import dev.shopwindow.consumer.pipeline.internal.DeadLetterFetcher;
import dev.shopwindow.consumer.pipeline.internal.DeadLetterTopics;
import dev.shopwindow.consumer.pipeline.internal.FencedTransactions;
import dev.shopwindow.consumer.pipeline.internal.Output;
import dev.shopwindow.consumer.pipeline.internal.Pipeline;
import dev.shopwindow.consumer.pipeline.internal.ProgressTracker;
import dev.shopwindow.consumer.pipeline.internal.Publisher;
import dev.shopwindow.consumer.pipeline.internal.ShardOutput;
import dev.shopwindow.consumer.pipeline.internal.ShardStores;
import dev.shopwindow.consumer.pipeline.internal.Tasks;
import dev.shopwindow.consumer.pipeline.internal.TotalsSink;
import dev.shopwindow.consumer.pipeline.internal.Upserter;
import dev.shopwindow.consumer.publish.internal.Fence;
import dev.shopwindow.consumer.source.KafkaRanges;
import dev.shopwindow.consumer.sparkprivate.internal.ShardAffinity;
import dev.shopwindow.consumer.store.Ledger;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;

/** Builds the {@link Pipeline} of a run from its parts, and starts it. */
record QueryWiring(QueryRun run, Ledger ledger, Fence fence, StateOpener.State state) {

  StreamingQuery start(ArchiveDrafter drafter, List<TotalsSink> sinks) throws Exception {
    SparkSession spark = run.engine().spark();
    Connection kafka = run.cluster().connection();
    TriggerPolicy policy = TriggerPolicy.of(run.config());
    spark.conf().set("spark.sql.streaming.pollingDelay", policy.idlePause().toMillis());

    if (ledger.run().shards() > 1) {
      ShardAffinity.install(spark);
    }

    // Spark wants an offset for each partition, also for one that is newer than the run.
    Map<Integer, Long> from = Maps.asMap(latest().partitions(), Offsets.startOf(ledger.run())::at);
    var ranges =
        KafkaRanges.stream(
            spark,
            kafka,
            from,
            policy.interval(),
            policy.smallBatchesEvery(),
            time -> run.heartbeat().pauseBetweenBatches(time, run.terminal().stop()));
    ShardStores dayStores = state.stores().in(checkpoint().daysOfShards().location());
    var pipeline =
        new Pipeline(
            ledger.run(), kafka, drafter, upserter(), state.stores(), dayStores, runner(sinks));
    return WindowStore.of(checkpoint(), run.config().state().windowStore(), run.cluster()::sayOnce)
        .start(
            spark,
            ledger.run().shards(),
            () -> pipeline.start(ranges, checkpoint().location(), policy.trigger()));
  }

  /** A run that names no key can do without the replaced topic, until a sale brings its own. */
  private Upserter upserter() {
    Settings settings = ledger.run().settings();
    Optional<String> refusal = new ReplacedTopic(run.cluster()).open();
    if (refusal.isPresent() && !settings.mapping().fields().getOrDefault("key", "").isEmpty()) {
      throw Failure.of(refusal.get());
    }
    return new Upserter(
        settings,
        ledger.run().id(),
        DeadLetterTopics.of(run.cluster().connection()),
        refusal.orElse(null));
  }

  private BatchRunner runner(List<TotalsSink> sinks) {
    var contexts =
        new BatchContexts(
            checkpoint(),
            state.policies(),
            run.config().shops()::current,
            ledger::progressEnd,
            state.publishAllDays());
    var relay = new BatchRelay();
    var progress =
        new ProgressTracker(
            ledger.run(),
            checkpoint(),
            ledger::counts,
            this::latest,
            () -> ledger.published().map(Progress::lastRecords).orElse(List.of()));
    return new BatchRunner(
        contexts,
        relay,
        Tasks.of(run.engine().spark().sparkContext(), relay),
        output(),
        DeadLetterFetcher.of(run.cluster().connection(), ledger.run()),
        new Publisher(progress, sinks, run.terminal().stop()));
  }

  private Output output() {
    if (ledger.run().shards() == 1) {
      return new Output.ByDriver();
    }
    // If the topic is gone, the ledger stops the first batch before any task runs.
    String progressTopicId = run.cluster().topicId(run.cluster().topics().progress()).orElse("");
    return new ShardOutput(
        ledger.run().id(),
        ledger.run().daysTopicId() != null,
        new FencedTransactions(fence.ofShards(), progressTopicId));
  }

  private CheckpointLog checkpoint() {
    return run.folder().state().checkpoint();
  }

  private Offsets latest() {
    return Offsets.latest(run.cluster(), run.cluster().topics().input());
  }
}
