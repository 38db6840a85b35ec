package dev.shopwindow.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.awaitility.core.ConditionFactory;

/**
 * A run of bin/shopwindow or of a test's own class, with both of its output streams in one file.
 */
public final class Launched implements AutoCloseable {
  private final Path logFile;
  private final Process process;

  Launched(Path folder, Map<String, String> environment, String... args) {
    this(
        folder,
        environment,
        List.of(Rig.with(args, Rig.ROOT.resolve("bin/shopwindow").toString())));
  }

  private Launched(Path folder, Map<String, String> environment, List<String> command) {
    try {
      logFile = Files.createTempFile(folder, "process", ".log");
      ProcessBuilder builder = new ProcessBuilder(command);
      builder.environment().keySet().removeIf(name -> name.startsWith("SHOPWINDOW_"));
      builder.environment().put("SHOPWINDOW_SHARE_CLASSES", "off");
      builder.environment().putAll(environment);
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      // A killed run leaves its temporary files behind.
      String usual = testFlags() + " -Xmx512m -Djava.io.tmpdir=. ";
      builder.environment().put("JAVA_OPTS", usual + environment.getOrDefault("JAVA_OPTS", ""));
      process =
          builder
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(logFile.toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@link Rig#launch} with more variables. JAVA_OPTS among them comes after the usual flags. */
  public static Launched with(Rig rig, Map<String, String> variables, String... args) {
    Map<String, String> environment = new HashMap<>(rig.environment());
    environment.putAll(variables);
    return rig.closeLater(new Launched(rig.folder, environment, args));
  }

  /** Runs a class of the tests in a JVM of its own. It should call {@link #haltWithTheTests}. */
  public static Launched ofMain(Path folder, Class<?> main, String... args) {
    String[] command =
        Rig.with(
            args,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Rig.ROOT.resolve("config/jvm.options"),
            "@" + Rig.ROOT.resolve("config/test-jvm.options"),
            "-Xmx512m",
            "-Djava.io.tmpdir=.",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return new Launched(folder, Map.of(), List.of(command));
  }

  /** A child's input closes when the tests' JVM ends, however that ends, so none is left behind. */
  public static void haltWithTheTests() {
    Runnable haltAtEndOfInput =
        () -> {
          try {
            System.in.transferTo(OutputStream.nullOutputStream());
          } catch (IOException expected) {
            // A broken pipe means the same.
          }
          Runtime.getRuntime().halt(0);
        };
    Thread watch = new Thread(haltAtEndOfInput, "input-watch");
    watch.setDaemon(true);
    watch.start();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** JAVA_OPTS could not name the file itself, whose path may have spaces. */
  private static String testFlags() throws IOException {
    return Files.readAllLines(Rig.ROOT.resolve("config/test-jvm.options")).stream()
        .filter(line -> line.startsWith("-"))
        .collect(joining(" "));
  }

  public String log() {
    try {
      return new String(Files.readAllBytes(logFile), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for a condition, and fails at once if the process ends first. */
  public void await(Callable<Boolean> condition) {
    await(Wait.patiently(), condition);
  }

  /** Kills the process at a moment that soon passes. Looking so often takes much of a core. */
  public void killWhen(Callable<Boolean> condition) {
    await(Wait.patiently().pollInterval(Duration.ofMillis(5)), condition);
    kill();
  }

  private void await(ConditionFactory wait, Callable<Boolean> condition) {
    wait.until(() -> !process.isAlive() || condition.call());
    assertThat(process.isAlive()).as("still running:%n%s", log()).isTrue();
  }

  public void awaitLog(String text) {
    await(() -> log().contains(text));
  }

  public Outcome awaitEnd() {
    Wait.patiently().until(() -> !process.isAlive());
    return new Outcome(process.exitValue(), log(), log());
  }

  /** SIGTERM. */
  public Outcome terminate() {
    process.destroy();
    return awaitEnd();
  }

  /** SIGKILL. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** SIGSTOP. */
  public void freeze() {
    signal("STOP");
  }

  /** SIGCONT. */
  public void wake() {
    signal("CONT");
  }

  private void signal(String name) {
    assertThat(trySignal(name)).as("still running:%n%s", log()).isTrue();
  }

  /** False if the process has ended. It uses the shell, since a slim image has no kill program. */
  public boolean trySignal(String name) {
    try {
      var kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid());
      return process.isAlive() && kill.start().onExit().join().exitValue() == 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The log has only Shopwindow's own words. */
  public void assertCalm() {
    assertThat(log()).doesNotContain("WARN", "ERROR", "SLF4J", "Exception", "\tat ");
  }

  @Override
  public void close() {
    kill();
  }
}
