package dev.shopwindow.consumer.cluster;

import com.sun.management.OperatingSystemMXBean;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code spark-worker}, in the consumer's image, whose variables tell Spark where its jars are. */
@Command(name = "spark-worker", description = "Run a worker of a Spark cluster.")
public final class WorkerCommand implements Runnable {
  /** For the worker itself, and for what an executor needs beside its heap. */
  private static final long RESERVED_MIB = 512;

  private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);

  private final Terminal terminal;

  @Mixin private MembershipOptions options;

  public WorkerCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Membership cluster = options.required();

    MasterAddress master = cluster.master();
    String[] arguments = {
      "--host",
      master.awaitOwnAddress(terminal),
      "--cores",
      Integer.toString(taskSlots()),
      "--memory",
      memoryToOfferMib() + "m",
      "--work-dir",
      Path.of(System.getProperty("java.io.tmpdir"), "executors").toString(),
      master.toString()
    };
    Set<InetAddress> joined = master.resolve();
    CompletableFuture<?> worker =
        CompletableFuture.runAsync(
            () -> SparkInternals.runWorker(cluster.sparkSettings(), arguments),
            task -> new Thread(task).start());
    // A node that dies closes no connection, and Spark would stay on that one until TCP gives up.
    while (!worker.isDone() && !terminal.stop().await(POLL_INTERVAL)) {
      if (!joined.containsAll(master.resolve())) {
        terminal.say("The master has a new address. Ending, to join it on a new start.");
        return;
      }
    }
    worker.join();
  }

  /** At least two, so that the archive never holds all of a lone worker's. */
  private static int taskSlots() {
    return Math.max(2, Runtime.getRuntime().availableProcessors());
  }

  /** Of the container's limit, if it has one. */
  private static long memoryToOfferMib() {
    long limit =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return Math.max(1, (limit >> 20) - RESERVED_MIB);
  }
}
