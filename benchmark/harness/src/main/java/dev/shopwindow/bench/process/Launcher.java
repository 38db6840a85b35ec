package dev.shopwindow.bench.process;

import dev.shopwindow.common.command.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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

  /** Runs a class of one of the benchmark's modules. */
  public Child peer(String name, String module, String mainClass, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(JAVA_HOME, "bin", "java").toString());
    command.add("@" + root.resolve("config/jvm.options"));
    command.addAll(peerFlags());
    command.add("-Djava.io.tmpdir=" + workspace.newFolder());
    command.addAll(List.of("-cp", classPathOf(module), mainClass));
    return workspace.start(name, builder(joined(command, arguments)));
  }

  public String describe() {
    return "Shopwindow runs with `%s` and has `%s`. The peers run with `%s`."
        .formatted(
            String.join(" ", joined(usualHeap(), flags.shopwindow())),
            collector,
            String.join(" ", peerFlags()));
  }

  /** The peers get the collector that Shopwindow's consumer has, unless they are given another. */
  private List<String> peerFlags() {
    boolean chosen = flags.peers().stream().anyMatch(COLLECTOR.asMatchPredicate());
    return joined(joined(usualHeap(), chosen ? List.of() : List.of(collector)), flags.peers());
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
