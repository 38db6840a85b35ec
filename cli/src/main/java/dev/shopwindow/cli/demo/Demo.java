package dev.shopwindow.cli.demo;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.consumer.dashboard.Dashboard;
import dev.shopwindow.consumer.job.Job;
import dev.shopwindow.consumer.job.JobConfig;
import dev.shopwindow.consumer.log.BatchLog;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.reset.RunReset;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Starts the three parts in order, and stops the broker last. */
record Demo(JobConfig config, Topics topics, int port, boolean reset, Terminal terminal) {

  /** {@code source} sends the sales, on a thread of its own, and ends on the stop signal. */
  void run(Path dataDir, Consumer<Cluster> source) {
    terminal.out().println("Starting Kafka and Spark, with their data in " + dataDir + " ...");
    try (DataFolder folder = DataFolder.lock(dataDir);
        EmbeddedBroker broker = EmbeddedBroker.start(dataDir, port);
        Cluster cluster =
            Cluster.await(new Connection(broker.address(), topics, Map.of()), terminal)) {
      config.topicSetup().createInput(cluster);
      if (reset) {
        new RunReset(StoredState.in(dataDir), cluster, terminal).run();
      }
      Job job = new Job(config, cluster.connection(), folder, terminal);
      // Now, since sales are flowing by the time the job runs.
      job.check();
      String where =
          (port == Ports.USUAL ? "" : " --bootstrap-servers " + broker.address())
              + (topics.input().equals(Connection.DEFAULT_TOPIC)
                  ? ""
                  : " --topic " + topics.input());
      terminal
          .out()
          .println("Ctrl-C stops it all. In another terminal, try: bin/shopwindow audit" + where);
      try (Dashboard dashboard = job.openDashboard()) {
        terminal.out().println(dashboard.withToken());
        sendAndConsume(job, cluster, source);
      }
    }
  }

  private void sendAndConsume(Job job, Cluster cluster, Consumer<Cluster> source) {
    CompletableFuture<?> sending =
        CompletableFuture.runAsync(() -> source.accept(cluster), task -> new Thread(task).start())
            .whenComplete(
                (done, failure) -> {
                  if (failure != null) {
                    terminal.stop().raise();
                  }
                });
    try {
      if (config.untilCaughtUp()) {
        sending.join();
      }
      job.run(BatchLog.on(terminal, config.settings(), config.color()));
    } finally {
      terminal.stop().raise();
      sending.join();
    }
  }
}
