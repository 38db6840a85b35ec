package dev.shopwindow.consumer.store;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.consumer.store.internal.reset.RunReset;

/**
 * The released name of {@link RunReset}.
 *
 * @deprecated Use {@link ResetCommand}.
 */
@Deprecated
public final class Reset {
  private final RunReset reset;

  public Reset(DataFolder folder, Cluster cluster, Terminal terminal) {
    reset = new RunReset(folder.state(), cluster, terminal);
  }

  public void run() {
    reset.run();
  }
}
