package dev.shopwindow.bench.process;

import dev.shopwindow.common.command.Failure;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts Shopwindow through its launcher and the peers directly, all on the harness's own Java. */
public final class Launcher {
  private static final String JAVA_HOME = System.getProperty("java.home");
  private static final Pattern COLLECTOR =
      Pattern.compile("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah)GC");

  private final Path root;
  private final Workspace workspace;
  private final Flags flags;
  private final String collector;

  public Launcher(Path root, Workspace workspace, Flags flags) {
    this.root = root;
    this.workspace = workspace;
    this.flags = flags;
    this.collector = askForCollector();
  }

  /** A launcher for the Shopwindow of another built checkout, with the same flags. */
  public Launcher of(Path checkout) {
    return new Launcher(checkout, workspace, flags);
  }

  public List<String> usualHeap() {
    return List.of("-Xmx" + flags.heap());
  }

  public Child broker(Path dataDir) {
    return launch(
        "The broker",
        List.of("-Xmx1g"),
        List.of("broker", "--port", "0", "--data-dir", dataDir.toString()));
  }

  public Child shopwindow(List<String> heap, List<String> arguments) {
    return launch("Shopwindow", joined(heap, flags.shopwindow()), arguments);
  }

  /**
   * Runs a command that only the consumer's image has, with the variables that the image sets.
   *
   * @param prefix a command that runs it, such as taskset
   */
  Child imageCommand(
      String name, List<String> prefix, List<String> jvmFlags, List<String> arguments) {
    String classPath = root.resolve("cli/target/lib") + File.separator + "*";
    List<String> command = new ArrayList<>(prefix);
    command.addAll(java());
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", classPath, "dev.shopwindow.consumer.ConsumerMain"));
    ProcessBuilder builder = builder(joined(command, arguments));
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                JAVA_HOME,
                "SPARK_HOME",
                root.resolve("spark-consumer/src/main/image/app/spark").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_DIST_CLASSPATH",
                classPath));
    return workspace.start(name, builder);
  }

  /** The JVM flags with which a driver has the usual heap, and its executors the image's flags. */
  List<String> driverFlags() {
    Path options = workspace.newFolder().resolve("executor.options");
    try {
      // A file, since JAVA_OPTS cannot hold a value with a space.
      Files.writeString(
          options,
          Files.readString(root.resolve("config/jvm.options")) + "\n-Dshopwindow.log.level=warn\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // bin/shopwindow chooses no collector once a flag has an @ in it.
    return joined(usualHeap(), List.of(collector, "-Dspark.executor.extraJavaOptions=@" + options));
  }

  String heap() {
    return flags.heap();
  }

  private List<String> java() {
    return List.of(
        Path.of(JAVA_HOME, "bin", "java").toString(),
        "@" + root.resolve("config/jvm.options"),
        "-Djava.io.tmpdir=" + workspace.newFolder());
  }

  /** Runs a class of one of the benchmark's modules. */
  public Child peer(String name, String module, String mainClass, List<String> arguments) {
    return peer(name, usualHeap(), module, mainClass, arguments);
  }

  public Child peer(
      String name, List<String> heap, String module, String mainClass, List<String> arguments) {
    List<String> command = new ArrayList<>(java());
    command.addAll(peerFlags(heap));
    command.addAll(List.of("-cp", classPathOf(module), mainClass));
    return workspace.start(name, builder(joined(command, arguments)));
  }

  public String describe() {
    return "Shopwindow runs with `%s` and has `%s`. The peers run with `%s`."
        .formatted(
            String.join(" ", joined(usualHeap(), flags.shopwindow())),
            collector,
            String.join(" ", peerFlags(usualHeap())));
  }

  /** The peers get the collector that Shopwindow's consumer has, unless they are given another. */
  private List<String> peerFlags(List<String> heap) {
    boolean chosen = flags.peers().stream().anyMatch(COLLECTOR.asMatchPredicate());
    return joined(joined(heap, chosen ? List.of() : List.of(collector)), flags.peers());
  }

  private String askForCollector() {
    String output =
        shopwindow(
                joined(usualHeap(), List.of("-XX:+PrintCommandLineFlags")),
                List.of("consume", "--help"))
            .finish(Duration.ofMinutes(5))
            .output();
    return COLLECTOR
        .matcher(output)
        .results()
        .findFirst()
        .orElseThrow(() -> Failure.of("bin/shopwindow did not name its collector:\n" + output))
        .group();
  }

  private Child launch(String name, List<String> jvmFlags, List<String> arguments) {
    ProcessBuilder builder =
        builder(joined(List.of(root.resolve("bin/shopwindow").toString()), arguments));
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    // The first launch, which is not timed, waits for the class archive.
    builder
        .environment()
        .put("SHOPWINDOW_SHARE_CLASSES", arguments.contains("--help") ? "now" : "on");
    builder.environment().put("JAVA_OPTS", String.join(" ", jvmFlags));
    return workspace.start(name, builder);
  }

  private static ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    // Each of these is an option, and would change what is measured without a word.
    builder.environment().keySet().removeIf(variable -> variable.startsWith("SHOPWINDOW_"));
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return builder;
  }

  private String classPathOf(String module) {
    Path target = root.resolve("benchmark").resolve(module).resolve("target");
    try {
      return target.resolve("module.jar")
          + File.pathSeparator
          + Files.readString(target.resolve("classpath")).strip();
    } catch (IOException e) {
      throw Failure.of("benchmark/" + module + " is not built. Run: make bench", e);
    }
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
