package dev.shopwindow.common.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

class ProgramTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  /** Prints the options that it was given. */
  @Command(name = "echo")
  public static final class Echo implements Runnable {
    private final Terminal terminal;

    @Option(names = "--max-age", defaultValue = "1m")
    Duration maxAge;

    @Option(names = "--strict")
    boolean strict;

    public Echo(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public void run() {
      if (maxAge.isZero()) {
        throw new IllegalStateException("a wrapper", Failure.of("The cause. The way out."));
      }
      terminal.out().print(Durations.format(maxAge) + " " + strict);
    }
  }

  /** Prints its choice of colours. */
  @Command(name = "paint")
  public static final class Paint implements Runnable {
    private final Terminal terminal;

    @Option(names = "--color")
    String color = "auto";

    public Paint(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public void run() {
      terminal.out().print(color);
    }
  }

  /** Stands for a command that runs until it is stopped. */
  @Command(name = "serve")
  public record Serve(Terminal terminal) implements Finishes {}

  /** Only holds other commands. */
  @Command(
      name = "group",
      subcommands = {Serve.class, Echo.class})
  public record Group(Terminal terminal) {}

  @ParameterizedTest
  @CsvSource({
    "serve, true",
    "group serve, true",
    "echo, false",
    "group echo, false",
    "group, false",
    "serve -h, false",
    "serve --help, false",
    "group --help serve, false",
    "--version serve, false",
    "serve --unknown, false"
  })
  void takesOnlyTheOutputOfARunningServiceForItsLog(String arguments, boolean isLog) {
    Program program = new Program(List.of(Serve.class, Echo.class, Group.class));

    assertThat(program.isService(Map.of(), arguments.split(" "))).isEqualTo(isLog);
  }

  @Test
  void takesOptionsFromTheEnvironment() {
    run(Map.of("SHOPWINDOW_MAX_AGE", "5m", "SHOPWINDOW_STRICT", "true"), "echo");

    assertThat(out).hasToString("5m true");
  }

  @Test
  void prefersWhatWasTyped() {
    run(
        Map.of("SHOPWINDOW_MAX_AGE", "5m", "SHOPWINDOW_STRICT", "true"),
        "echo",
        "--max-age=9s",
        "--strict");

    assertThat(out).hasToString("9s true");
  }

  @ParameterizedTest
  @CsvSource({
    "1, '', paint, never",
    "1, always, paint, never",
    "1, '', paint --color always, always",
    "'', '', paint, auto",
    "'', always, paint, always"
  })
  void honoursNoColorUnlessAColourIsTyped(
      String noColor, String variable, String arguments, String chosen) {
    run(Map.of("NO_COLOR", noColor, "SHOPWINDOW_COLOR", variable), arguments.split(" "));

    assertThat(out).hasToString(chosen);
  }

  @Test
  void takesAnEmptyVariableAsUnset() {
    run(Map.of("SHOPWINDOW_MAX_AGE", "", "SHOPWINDOW_STRICT", ""), "echo");

    assertThat(out).hasToString("1m false");
  }

  @Test
  void namesTheVariableThatHasAWrongValue() {
    assertThat(run(Map.of("SHOPWINDOW_MAX_AGE", "soon"), "echo")).isEqualTo(2);
    assertThat(err.toString()).contains("'soon' is not a duration", "SHOPWINDOW_MAX_AGE");
  }

  @Test
  void showsOnlyTheMessageOfAnExpectedFailure() {
    assertThat(run(Map.of(), "echo", "--max-age", "0")).isEqualTo(1);
    assertThat(err.toString().lines()).containsExactly("The cause. The way out.");
  }

  private int run(Map<String, String> environment, String... arguments) {
    var terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PrintWriter(out),
            new PrintWriter(err),
            false,
            new StopSignal());
    return new Program(List.of(Echo.class, Paint.class)).run(terminal, environment, arguments);
  }
}
