package dev.shopwindow.common.command;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IFactory;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** A set of commands under the name shopwindow. Each has a constructor that takes a terminal. */
public final class Program {
  /** Less than the 30 s that the stack files allow before Docker kills a container. */
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(25);

  private final List<Class<?>> commands;

  public Program(List<Class<?>> commands) {
    this.commands = List.copyOf(commands);
  }

  /** Runs as this process, and ends it. */
  public void runAndExit(String... arguments) {
    // In Turkish, Kafka would make another word of "classic", and other locales have other digits.
    Locale.setDefault(Locale.US);
    // Java otherwise remembers for 10 s that the broker's name did not resolve yet.
    java.security.Security.setProperty("networkaddress.cache.negative.ttl", "0");
    LogOptions log =
        LogOptions.among(arguments, new EnvironmentDefaults(System.getenv(), List.of(arguments)));
    log.apply();
    Terminal terminal =
        log.isJson()
            ? Terminal.ofThisProcess().logged(isService(System.getenv(), arguments))
            : Terminal.ofThisProcess();
    CommandLine line = commandLine(terminal, System.getenv(), List.of(arguments));
    line.setExecutionStrategy(
        parsed -> {
          if (chosenCommand(parsed) instanceof Finishes) {
            finishOnSignal(terminal);
          }
          return new CommandLine.RunLast().execute(parsed);
        });
    System.exit(
        Legibility.check(terminal, arguments)
            ? execute(line, terminal, arguments)
            : CommandLine.ExitCode.USAGE);
  }

  /**
   * Whether the arguments start a command whose output is its log, where any other's is its result.
   * A command gets its terminal when it is made, so this parses the arguments once beforehand.
   */
  boolean isService(Map<String, String> environment, String... arguments) {
    try {
      ParseResult parsed =
          commandLine(Terminal.ofThisProcess(), environment, List.of(arguments))
              .parseArgs(arguments);
      return chosenCommand(parsed) instanceof Finishes
          && parsed.asCommandLineList().stream()
              .noneMatch(line -> line.isUsageHelpRequested() || line.isVersionHelpRequested());
    } catch (ParameterException reportedByTheRealParsing) {
      return false;
    }
  }

  /** The commands and their options, for a reference. */
  public CommandSpec describe(Terminal terminal) {
    return commandLine(terminal, Map.of(), List.of()).getCommandSpec();
  }

  /** Runs one command, and returns its exit status. */
  public int run(Terminal terminal, Map<String, String> environment, String... arguments) {
    return execute(commandLine(terminal, environment, List.of(arguments)), terminal, arguments);
  }

  private static int execute(CommandLine line, Terminal terminal, String... arguments) {
    if (arguments.length == 0) {
      line.usage(terminal.err());
      return CommandLine.ExitCode.USAGE;
    }
    int status = line.execute(arguments);
    // This flushes too. A writer keeps quiet about a full disk unless it is asked.
    if (terminal.out().checkError() && status == CommandLine.ExitCode.OK) {
      terminal.say("The output is incomplete: its reader has gone, or the disk is full.");
      return CommandLine.ExitCode.SOFTWARE;
    }
    return status;
  }

  private CommandLine commandLine(
      Terminal terminal, Map<String, String> environment, List<String> arguments) {
    CommandSpec root = CommandSpec.create().name("shopwindow").mixinStandardHelpOptions(true);
    root.versionProvider(new Versions());
    root.usageMessage()
        .description("Live sales totals per shop, on Kafka and Spark Structured Streaming.")
        .footer("%nEvery option is also a variable: --window is SHOPWINDOW_WINDOW.");
    CommandLine line = new CommandLine(root, factory(terminal));
    // picocli applies a command's model transformer only when it is given to a constructor.
    commands.forEach(type -> line.addSubcommand(new CommandLine(type, factory(terminal))));
    addHelpBelow(line);
    var defaults = new EnvironmentDefaults(environment, arguments);
    return line.setOut(terminal.out())
        .setErr(terminal.err())
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(32)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setDefaultValueProvider(defaults)
        .registerConverter(Duration.class, converter(Durations::parse))
        .registerConverter(ZoneId.class, converter(Program::zone))
        .setParameterExceptionHandler((wrong, unused) -> explainUsage(wrong, defaults, terminal))
        .setExecutionExceptionHandler((thrown, unused, parsed) -> explain(thrown, terminal));
  }

  private static void addHelpBelow(CommandLine parent) {
    for (CommandLine command : parent.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
      CommandSpec.forAnnotatedObject(new LogOptions())
          .options()
          .forEach(option -> spec.addOption(option.toBuilder().build()));
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
      addHelpBelow(command);
    }
  }

  private static IFactory factory(Terminal terminal) {
    return new IFactory() {
      @Override
      public <K> K create(Class<K> type) throws Exception {
        return type.isAnnotationPresent(Command.class)
            ? type.getConstructor(Terminal.class).newInstance(terminal)
            : CommandLine.defaultFactory().create(type);
      }
    };
  }

  private static @Nullable Object chosenCommand(ParseResult parsed) {
    return parsed.hasSubcommand()
        ? chosenCommand(parsed.subcommand())
        : parsed.commandSpec().userObject();
  }

  private static void finishOnSignal(Terminal terminal) {
    Runnable giveUp =
        () -> {
          terminal.say("Stopped without finishing.");
          Runtime.getRuntime().halt(1);
        };
    terminal.stop().after(SHUTDOWN_TIMEOUT, giveUp);
    Signals.onInterruptOrTerminate(terminal.stop()::raise);
  }

  private static ZoneId zone(String text) {
    try {
      return ZoneId.of(text.strip());
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a time zone such as UTC, Europe/Berlin or +01:00", e);
    }
  }

  private static <T> ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static int explainUsage(
      ParameterException wrong, EnvironmentDefaults defaults, Terminal terminal) {
    PrintWriter err = terminal.err();
    err.println(wrong.getMessage());
    if (wrong.getArgSpec() instanceof OptionSpec option && defaults.defaultValue(option) != null) {
      err.println("The value comes from " + EnvironmentDefaults.variableOf(option) + ".");
    }
    UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See: " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return CommandLine.ExitCode.USAGE;
  }

  private static int explain(Exception thrown, Terminal terminal) {
    if (Causes.find(thrown, StopSignal.Stopped.class).isPresent()) {
      return CommandLine.ExitCode.OK;
    }
    terminal.out().flush();
    Optional<Failure> expected = Causes.find(thrown, Failure.class);
    if (expected.isPresent()) {
      terminal.fail(expected.get().getMessage());
      return expected.get().exitStatus();
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    terminal.fail(
        "Shopwindow failed in a way that it did not expect. Please report this in the issue tracker where you got it, with `shopwindow --version`:\n"
            + trace.toString().stripTrailing());
    return CommandLine.ExitCode.SOFTWARE;
  }
}
