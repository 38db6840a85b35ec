package dev.shopwindow.consumer.store;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.KafkaOptions;
import dev.shopwindow.consumer.store.internal.StorageOptions;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.remote.LocalCopy;
import dev.shopwindow.consumer.store.internal.reset.RunReset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow reset}. */
@Command(
    name = "reset",
    description = "Set the results, checkpoint and archive aside, for a recount.")
public final class ResetCommand implements Runnable {
  private final Terminal terminal;

  @Option(names = "--yes", description = "Do not ask first.")
  private boolean confirmed;

  @Mixin private StorageOptions storage;
  @Mixin private KafkaOptions kafka;

  public ResetCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    StoredState state = storage.openDespiteDamage();
    try (LocalCopy local = new LocalCopy(state.folder());
        DataFolder folder = DataFolder.lock(state, local.path(), terminal.stop());
        Cluster cluster = Cluster.connect(kafka.connection(), terminal)) {
      RunReset reset = new RunReset(folder.state(), cluster, terminal);
      if (!confirmed) {
        reset.confirm();
      }
      reset.run();
    }
  }
}
