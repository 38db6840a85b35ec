package dev.shopwindow.bench.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Shopwindow's own {@code spark-master} and {@code spark-worker}, on loopback. */
public final class SparkCluster implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(3);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
  private static final List<String> DAEMON_FLAGS =
      List.of("-Xmx256m", "-Dspark.master.ui.port=0", "-Dspark.worker.ui.port=0");

  private final Launcher launcher;
  private final List<String> membership;
  private final Deque<Child> daemons = new ArrayDeque<>();

  private SparkCluster(Launcher launcher, List<String> membership) {
    this.launcher = launcher;
    this.membership = membership;
  }

  /**
   * Returns once the workers have joined. Each worker runs one executor.
   *
   * @param cores one for each worker to be pinned to, or none if they are not to be pinned
   */
  public static SparkCluster start(
      Launcher launcher, Path folder, int workers, List<Integer> cores) {
    SparkCluster cluster = new SparkCluster(launcher, newMembership(folder));
    try {
      cluster.launch("Spark's master", List.of(), "spark-master");
      List<Child> joining = new ArrayList<>();
      for (int worker = 0; worker < workers; worker++) {
        // An executor inherits the core of the worker that starts it.
        List<String> pin =
            cores.isEmpty() ? List.of() : List.of("taskset", "-c", cores.get(worker).toString());
        joining.add(cluster.launch("Spark's worker", pin, "spark-worker"));
      }
      joining.forEach(cluster::awaitJoining);
      return cluster;
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  /** The options with which {@code consume} runs here. */
  public List<String> consumerOptions() {
    List<String> options = new ArrayList<>(membership);
    options.add("--executor-memory=" + launcher.heap());
    return options;
  }

  /** The JVM flags with which {@code consume} runs here. */
  public List<String> consumerFlags() {
    return launcher.driverFlags();
  }

  private static List<String> newMembership(Path folder) {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Path secret = Files.writeString(folder.resolve("secret"), UUID.randomUUID().toString());
      return List.of(
          "--spark-master=spark://127.0.0.1:" + free.getLocalPort(),
          "--spark-secret-file=" + secret);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Child launch(String name, List<String> prefix, String command) {
    List<String> arguments = Stream.concat(Stream.of(command), membership.stream()).toList();
    Child daemon = launcher.imageCommand(name, prefix, DAEMON_FLAGS, arguments);
    daemons.push(daemon);
    return daemon;
  }

  private void awaitJoining(Child worker) {
    Child master = daemons.getLast();
    worker.runUntil(
        "join the master",
        TIMEOUT,
        () -> {
          master.runFor(POLL_INTERVAL);
          return worker.output().contains("Successfully registered with master");
        });
  }

  /** Ends the workers, and then the master. */
  @Override
  public void close() {
    daemons.forEach(Child::close);
  }
}
