package dev.shopwindow.common.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How much is logged, and in which format. Every command has these. */
final class LogOptions {
  /** Log4j's. */
  enum Level {
    OFF,
    FATAL,
    ERROR,
    WARN,
    INFO,
    DEBUG,
    TRACE,
    ALL
  }

  enum Format {
    TEXT,
    JSON
  }

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description =
          "error, warn, info or debug. In text it adds the logs of Spark and Kafka, and in JSON it holds for all lines.")
  private @Nullable Level level;

  @Option(
      names = "--log-format",
      paramLabel = "FORMAT",
      description = "text, or json for one object a line, with its time. Default: text")
  private Format format = Format.TEXT;

  /**
   * Before the command is made, since the first logger fixes them. A wrong value is left to its own
   * parsing.
   */
  static LogOptions among(String[] arguments, EnvironmentDefaults defaults) {
    LogOptions options = new LogOptions();
    CommandLine line =
        new CommandLine(options)
            .setUnmatchedArgumentsAllowed(true)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setDefaultValueProvider(defaults);
    line.getCommandSpec().parser().collectErrors(true);
    line.parseArgs(arguments);
    return options;
  }

  boolean isJson() {
    return format == Format.JSON;
  }

  /** For log4j2.properties. */
  void apply() {
    if (level != null) {
      System.setProperty("shopwindow.log.level", level.name());
    }
    if (isJson()) {
      System.setProperty("shopwindow.log.appender", "json");
    }
  }
}
