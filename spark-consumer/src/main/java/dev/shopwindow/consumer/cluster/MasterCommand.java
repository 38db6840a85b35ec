package dev.shopwindow.consumer.cluster;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code spark-master}, in the consumer's image. */
@Command(name = "spark-master", description = "Run the master of a Spark cluster.")
public final class MasterCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private MembershipOptions options;

  public MasterCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Membership cluster = options.required();
    MasterAddress address = cluster.master();

    terminal.say("Workers and the consumer need the secret to join " + address + ".");
    SparkInternals.runMaster(
        cluster.sparkSettings(),
        "--host",
        address.host(),
        "--port",
        Integer.toString(address.port()));
  }
}
