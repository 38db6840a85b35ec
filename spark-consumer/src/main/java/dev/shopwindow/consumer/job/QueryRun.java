package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.engine.Engine;
import dev.shopwindow.consumer.engine.KafkaAccess;
import dev.shopwindow.consumer.log.BatchReport;
import dev.shopwindow.consumer.log.Opening;
import dev.shopwindow.consumer.pipeline.internal.KafkaSink;
import dev.shopwindow.consumer.pipeline.internal.LogSink;
import dev.shopwindow.consumer.publish.Outbox;
import dev.shopwindow.consumer.publish.internal.Fence;
import dev.shopwindow.consumer.publish.internal.ShardFence;
import dev.shopwindow.consumer.source.RangeReader;
import dev.shopwindow.consumer.status.GroupOffsets;
import dev.shopwindow.consumer.status.JobStatus;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.Ledger;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.guard.Recovery;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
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
    try (Fence fence =
        heartbeat.during(() -> Fence.raise(cluster, checked.run().shards(), terminal.stop()))) {
      // An earlier consumer may have published until just now, or have left a transaction open.
      Ledger ledger = checked.isOutdated() ? openLedger() : checked;
      TopicMonitor topics = new TopicMonitor(this, ledger);
      supervise(ledger, fence, topics, listener);

      terminal.out().println(ending(topics) + ": " + ledger.counts().inWords() + " in all.");
    } finally {
      Outbox.disconnect(cluster.connection());
      ShardFence.disconnect(cluster.connection());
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
      Ledger ledger, Fence fence, TopicMonitor topics, Consumer<BatchReport> listener) {
    KafkaSink sink = new KafkaSink(fence, ledger);
    try (ArchiveRunner archive = new ArchiveRunner(this, ledger)) {
      // Only now is it certain that these topics are ours to change.
      topics.checkOutputs();
      config.topicSetup().prepareInput(cluster);
      changeSettings(ledger);
      StateOpener.State state = heartbeat.during(() -> new StateOpener(this, ledger).open(sink));
      if (ledger.run().daysTopicId() != null) {
        topics.includeDays();
      }
      status.opened(ledger.run(), ledger.publishedCounts());
      try (GroupOffsets offsets =
          new GroupOffsets(cluster, config.consumerGroup(), status, terminal::say)) {
        terminal.out().println(Opening.of(ledger, cluster.connection()));
        try {
          StreamingQuery query =
              new QueryWiring(this, ledger, fence, state)
                  .start(archive.drafter(), List.of(sink, new LogSink(listener), heartbeat));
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

  private void changeSettings(Ledger ledger) {
    Settings wanted = config.settings();
    ledger.changeWatermark(wanted.watermark());
    Duration kept = ledger.run().settings().maxClockSkew();
    if (config.state().namesClockSkew()
        || !wanted.maxClockSkew().equals(Settings.defaultSkewFor(wanted.watermark()))) {
      ledger.changeClockSkew(wanted.maxClockSkew());
    } else if (!kept.equals(wanted.maxClockSkew())) {
      cluster.sayOnce(
          "--max-clock-skew stays %s until another is given.".formatted(Durations.format(kept)));
    }
  }

  private Failure explain(Exception thrown) {
    // Where records were lost to retention, the guards say so better than Spark.
    StoredState state = folder.state();
    state.readRun().ifPresent(stored -> Recovery.checked(stored, state.checkpoint(), cluster));
    return QueryFailure.explain("totals", thrown, folder);
  }
}
