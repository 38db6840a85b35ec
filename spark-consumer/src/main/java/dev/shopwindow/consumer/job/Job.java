package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.internal.WriteRefusal;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.dashboard.Dashboard;
import dev.shopwindow.consumer.engine.Engine;
import dev.shopwindow.consumer.log.BatchReport;
import dev.shopwindow.consumer.shops.ShopDirectory;
import dev.shopwindow.consumer.status.JobStatus;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.internal.guard.FolderGuards;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Keeps the query running until it is stopped: through Kafka's absences, but no other failure. */
public final class Job {
  private static final Duration PAUSE_BEFORE_RETRY = Duration.ofSeconds(2);

  private final JobConfig config;
  private final Connection connection;
  private final DataFolder folder;
  private final Terminal terminal;
  private final JobStatus status;
  private boolean checked;

  public Job(JobConfig config, Connection connection, DataFolder folder, Terminal terminal) {
    this.config = config;
    this.connection = connection;
    this.folder = folder;
    this.terminal = terminal;
    this.status =
        new JobStatus(
            System::nanoTime, Objects.requireNonNullElse(config.trigger(), Duration.ZERO));
  }

  /** Opens this job's dashboard, which answers from before the job runs until it is closed. */
  public Dashboard openDashboard() {
    ShopDirectory shops = config.shops();
    return new Dashboard(
        config.dashboard(), folder.path(), connection, status, shops, terminal::say);
  }

  /** Refuses a data folder that does not fit. Running does so too, unless this came first. */
  public void check() {
    if (!checked) {
      new FolderGuards(folder.state())
          .require(connection.topics().input(), config.settings(), terminal::say);
      checked = true;
    }
  }

  /** The listener hears of each batch after it is published and before it is committed. */
  public void run(Consumer<BatchReport> listener) {
    run(Map.of(), listener);
  }

  /** The same on the cluster that {@code sparkSettings} name, if they name one. */
  void run(Map<String, String> sparkSettings, Consumer<BatchReport> listener) {
    check();
    try (Engine engine = Engine.start(sparkSettings, folder.state(), terminal);
        Heartbeat heartbeat =
            new Heartbeat(status, config.healthFile(), engine.spark().sparkContext())) {
      // Spark sets its SQL up on first use, which is better done while Kafka may still be starting.
      var unused = engine.spark().emptyDataFrame();
      do {
        Connection used = connection;
        try (Cluster cluster = heartbeat.during(() -> Cluster.await(connection, terminal))) {
          used = cluster.connection();
          status.kafkaAnswers(true);
          new QueryRun(config, folder, engine, cluster, heartbeat, status, terminal)
              .toTheEnd(listener.andThen(this::note));
          return;
        } catch (RuntimeException e) {
          if (terminal.stop().isRaised()) {
            mentionUnfinished(e);
            return;
          }
          if (!Cluster.isAway(e)) {
            throw e;
          }
          Optional<String> refusal =
              WriteRefusal.of(
                  used,
                  connection.topics().outputs(),
                  WriteRefusal.isGivenUpWrite(e),
                  Optional.empty());
          status.kafkaAnswers(refusal.isPresent());
          terminal.say(
              refusal.orElse("Lost Kafka (" + Causes.describe(e) + ").") + " Starting over.");
        }
      } while (!terminal.stop().await(PAUSE_BEFORE_RETRY));
    }
  }

  /** Not as a failure, since the stop may be its cause: Ctrl-C ends Hadoop's helpers too. */
  private void mentionUnfinished(RuntimeException thrown) {
    if (Causes.find(thrown, StopSignal.Stopped.class).isEmpty()) {
      terminal.say(
          "Stopped with work left, which the next start takes up: "
              + Printable.cut(Causes.describe(thrown), 400));
    }
  }

  private void note(BatchReport batch) {
    status.published(batch.progress(), batch.took());
  }
}
