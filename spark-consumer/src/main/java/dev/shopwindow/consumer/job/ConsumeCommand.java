package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Finishes;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.KafkaOptions;
import dev.shopwindow.consumer.cluster.ClusterOptions;
import dev.shopwindow.consumer.dashboard.Dashboard;
import dev.shopwindow.consumer.log.BatchLog;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.internal.StorageOptions;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.remote.LocalCopy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shopwindow consume}. */
@Command(name = "consume", description = "Total the sales per shop and window, with Spark.")
public final class ConsumeCommand implements Runnable, Finishes {
  private final Terminal terminal;

  @Mixin private JobOptions options;
  @Mixin private StorageOptions storage;
  @Mixin private KafkaOptions kafka;
  @Mixin private ClusterOptions cluster;

  public ConsumeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Connection connection = kafka.connection();
    StoredState state = storage.open();
    try (LocalCopy local = new LocalCopy(state.folder())) {
      JobConfig config = options.config(connection.topics().input(), local.path(), terminal);
      try (DataFolder folder = DataFolder.lock(state, local.path(), terminal.stop())) {
        Job job = new Job(config, connection, folder, terminal);
        local.fetchToken();
        try (Dashboard dashboard = job.openDashboard()) {
          local.keepNewToken();
          terminal.say(dashboard.withoutToken());
          job.run(
              cluster.awaitSparkSettings(terminal),
              BatchLog.on(terminal, config.settings(), config.color()));
        }
      }
    }
  }
}
