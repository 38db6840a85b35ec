package dev.shopwindow.consumer.job;

import com.google.common.collect.Maps;
import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.LastRecord;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.consumer.engine.Engine;
import dev.shopwindow.consumer.engine.KafkaAccess;
import dev.shopwindow.consumer.job.internal.WindowStore;
import dev.shopwindow.consumer.log.BatchReport;
import dev.shopwindow.consumer.log.Opening;
import dev.shopwindow.consumer.pipeline.internal.ArchiveDrafter;
import dev.shopwindow.consumer.pipeline.internal.DayAggregator;
import dev.shopwindow.consumer.pipeline.internal.KafkaSink;
import dev.shopwindow.consumer.pipeline.internal.LogSink;
import dev.shopwindow.consumer.pipeline.internal.Pipeline;
import dev.shopwindow.consumer.pipeline.internal.ProgressTracker;
import dev.shopwindow.consumer.pipeline.internal.Publisher;
import dev.shopwindow.consumer.pipeline.internal.Source;
import dev.shopwindow.consumer.pipeline.internal.StateSetup;
import dev.shopwindow.consumer.pipeline.internal.TotalsSink;
import dev.shopwindow.consumer.pipeline.internal.VerdictRouter;
import dev.shopwindow.consumer.publish.Outbox;
import dev.shopwindow.consumer.publish.internal.Fence;
import dev.shopwindow.consumer.source.KafkaRanges;
import dev.shopwindow.consumer.source.RangeReader;
import dev.shopwindow.consumer.status.GroupOffsets;
import dev.shopwindow.consumer.status.JobStatus;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.Ledger;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.store.internal.guard.Recovery;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;

/**
 * The query on one connection to Kafka: prepares its topics, wires it up, and waits for its end.
 */
record QueryRun(
    JobConfig config,
    DataFolder folder,
    Engine engine,
    Cluster cluster,
    Heartbeat heartbeat,
    JobStatus status,
    Terminal terminal) {

  void toTheEnd(Consumer<BatchReport> listener) {
    Ledger checked = check();
    try (Fence fence = heartbeat.during(() -> Fence.raise(cluster, terminal.stop()))) {
      // An earlier consumer may have published until just now, or have left a transaction open.
      Ledger ledger = checked.isOutdated() ? openLedger() : checked;
      TopicMonitor topics = new TopicMonitor(this, ledger);
      supervise(ledger, new KafkaSink(fence, ledger), topics, listener);

      terminal.out().println(ending(topics) + ": " + ledger.counts().inWords() + " in all.");
    } finally {
      Outbox.disconnect(cluster.connection());
      RangeReader.disconnect(cluster.connection());
    }
  }

  private String ending(TopicMonitor topics) {
    if (terminal.stop().isRaised()) {
      return "Stopped";
    }
    return topics.isHeldBack() ? "Caught up to an open transaction" : "Caught up";
  }

  /** Creates the topics that are missing, and changes none that exists. */
  private Ledger check() {
    // Back from Kafka's absence, this process would otherwise fence its own successor.
    if (folder.isTakenOver()) {
      throw Fence.takenOver(cluster.topics());
    }
    config.topicSetup().createInput(cluster);
    TopicSetup.createOutputs(cluster);
    Right.requireToConsume(cluster);
    new KafkaAccess(engine, cluster, terminal.stop()).require();
    return openLedger();
  }

  private Ledger openLedger() {
    return Ledger.open(
        folder, cluster, config.settings(), config.startingOffsets(), config.state().shards());
  }

  private void supervise(
      Ledger ledger, KafkaSink sink, TopicMonitor topics, Consumer<BatchReport> listener) {
    try (ArchiveRunner archive = new ArchiveRunner(this, ledger)) {
      // Only now is it certain that these topics are ours to change.
      topics.checkOutputs();
      config.topicSetup().prepareInput(cluster);
      ledger.changeWatermark(config.settings().watermark());
      StateOpener opener = new StateOpener(this, ledger);
      StateSetup state = heartbeat.during(() -> opener.open(sink));
      if (ledger.run().daysTopicId() != null) {
        topics.includeDays();
      }
      status.opened(ledger.run(), ledger.publishedCounts());
      try (GroupOffsets offsets =
          new GroupOffsets(cluster, config.consumerGroup(), status, terminal::say)) {
        terminal.out().println(Opening.of(ledger, cluster.connection()));
        try {
          StreamingQuery query =
              start(
                  ledger,
                  state,
                  opener.daysTopicLacksDays(),
                  archive.drafter(),
                  List.of(sink, new LogSink(listener), heartbeat));
          archive.startBeside(query);
          new QueryMonitor(this, query, topics).untilItEnds();
        } catch (Exception e) {
          archive.throwIfFailed();
          // Whatever it has tripped over may be its successor's work, and no reason for a reset.
          if (folder.isTakenOver()) {
            throw Fence.takenOver(cluster.topics());
          }
          if (Causes.find(e, StopSignal.Stopped.class).isEmpty()) {
            throw Fence.explain(e, cluster.topics())
                .or(() -> Cluster.explain(e))
                .orElseGet(() -> explain(e));
          }
        }
        archive.finish();
      }
    }
  }

  private StreamingQuery start(
      Ledger ledger,
      StateSetup state,
      boolean allDays,
      ArchiveDrafter drafter,
      List<TotalsSink> sinks)
      throws Exception {
    CheckpointLog checkpoint = folder.state().checkpoint();
    SparkSession spark = engine.spark();
    Connection kafka = cluster.connection();
    TriggerPolicy policy = TriggerPolicy.of(config);
    spark.conf().set("spark.sql.streaming.pollingDelay", policy.idlePause().toMillis());

    // Spark wants an offset for each partition, also for one that is newer than the run.
    Map<Integer, Long> from = Maps.asMap(latest().partitions(), Offsets.startOf(ledger.run())::at);
    var ranges =
        KafkaRanges.stream(
            spark, kafka, from, policy.smallBatchesEvery(), terminal.stop(), status.viewers());
    var source = new Source(ranges, kafka, spark.sparkContext().collectionAccumulator());
    Supplier<List<LastRecord>> lastRecords =
        () ->
            source.takeLastRecords(ledger.published().map(Progress::lastRecords).orElse(List.of()));

    var router = new VerdictRouter(kafka, spark.sparkContext().collectionAccumulator());
    var progress =
        new ProgressTracker(ledger.run(), checkpoint, ledger::counts, this::latest, lastRecords);
    var publisher = new Publisher(config.shops(), progress, router::takeTally, terminal.stop());
    var days =
        new DayAggregator(spark.sparkContext().collectionAccumulator(), new AtomicBoolean(allDays));
    var pipeline =
        new Pipeline(ledger.run(), checkpoint, policy.trigger(), drafter, router, days, publisher);
    return WindowStore.of(checkpoint, config.state().windowStore(), cluster::sayOnce)
        .start(spark, () -> pipeline.start(source, state, sinks));
  }

  private Offsets latest() {
    return Offsets.latest(cluster, cluster.topics().input());
  }

  private Failure explain(Exception thrown) {
    // Where records were lost to retention, the guards say so better than Spark.
    StoredState state = folder.state();
    state.readRun().ifPresent(stored -> Recovery.checked(stored, state.checkpoint(), cluster));
    return QueryFailure.explain("totals", thrown, folder);
  }
}
