package dev.shopwindow.common.command.internal;

import dev.shopwindow.common.text.Printable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Where this process runs, so that a message can name a command that works for its reader. */
public final class Deployment {
  /** How the process was started. */
  public enum Kind {
    LOCAL,
    STACK,
    COMPOSE
  }

  private static final String DEFAULT_STACK = "spark-windowing";

  private final Map<String, String> environment;

  private Deployment(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  public static Deployment ofThisProcess() {
    return of(System.getenv());
  }

  public static Deployment of(Map<String, String> environment) {
    return new Deployment(environment);
  }

  /** The stack files give the stack's name as a template, which only Swarm expands. */
  public Kind kind() {
    return variable("SHOPWINDOW_STACK")
        .map(stack -> stack.contains("{{") ? Kind.COMPOSE : Kind.STACK)
        .orElse(Kind.LOCAL);
  }

  /** What to type for one of the consumer's commands. On the stack, it must be a make target. */
  public String command(String name) {
    return command(name, "");
  }

  /** The same, with {@code arguments} as they would be typed in a shell. */
  public String command(String name, String arguments) {
    String words = arguments.isEmpty() ? name : name + " " + arguments;
    return switch (kind()) {
      case LOCAL -> launcher() + " " + words;
      case STACK -> make(name) + makeArguments(arguments, true);
      case COMPOSE -> "docker compose run --rm spark-consumer " + words;
    };
  }

  /** What to type to start the consumer. In Docker, this starts the other services too. */
  public String startConsumer() {
    return switch (kind()) {
      case LOCAL -> command("consume");
      case STACK -> make("deploy");
      case COMPOSE -> "docker compose up";
    };
  }

  /** What to type to print a file of the running consumer, if that is in a container. */
  public Optional<String> printConsumerFile(Path file) {
    String cat = " cat " + Printable.forAShell(file.toString());
    return switch (kind()) {
      case LOCAL -> Optional.empty();
      case STACK ->
          Optional.of("docker exec $(docker ps -qf name=" + stack() + "_spark-consumer)" + cat);
      case COMPOSE -> Optional.of("docker compose exec spark-consumer" + cat);
    };
  }

  /** The port of the host on which Docker publishes the container's dashboard. */
  public Optional<String> publishedPort() {
    return variable("SHOPWINDOW_PUBLISHED_PORT").filter(port -> port.matches("[1-9][0-9]{0,4}"));
  }

  /** The command line that runs `make replay` again with other options, if it started this run. */
  public Optional<String> makeReplay(String options) {
    return variable("SHOPWINDOW_REPLAY_FILE")
        .filter(file -> kind() == Kind.STACK)
        .map(
            file ->
                make("replay")
                    + " FILE="
                    + Printable.forAShell(forMake(file))
                    + makeArguments(options, false));
  }

  /** The program's name outside a container. */
  public String launcher() {
    return variable("SHOPWINDOW_LAUNCHER").map(Printable::forAShell).orElse("shopwindow");
  }

  /** What to type for a make target that works on this stack. */
  public String make(String target) {
    return stack().equals(DEFAULT_STACK)
        ? "make " + target
        : "make STACK=" + stack() + " " + target;
  }

  private static String makeArguments(String arguments, boolean preferDoubleQuotes) {
    if (arguments.isEmpty()) {
      return "";
    }
    // Single quotes within single quotes are hard to read, but a shell acts on these five
    // characters within double quotes.
    boolean inDoubleQuotes =
        (preferDoubleQuotes || arguments.contains("'"))
            && arguments.chars().noneMatch(character -> "\"$`\\!".indexOf(character) >= 0);
    return " ARGS="
        + (inDoubleQuotes
            ? '"' + Printable.of(arguments) + '"'
            : Printable.inShellQuotes(forMake(arguments)));
  }

  /** Make would otherwise expand $x, and run $(shell ...). */
  private static String forMake(String text) {
    return text.replace("$", "$$");
  }

  private String stack() {
    return Printable.forAShell(variable("SHOPWINDOW_STACK").orElse(DEFAULT_STACK));
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }
}
