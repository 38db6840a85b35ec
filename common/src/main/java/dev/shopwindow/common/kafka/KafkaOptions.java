package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
public final class KafkaOptions {
  private static final String DEFAULT_SERVERS = "localhost:9092";
  private static final Pattern SERVER = Pattern.compile("\\s*\\S+:\\d{1,5}\\s*");

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "Kafka's brokers, with commas between them. Default: " + DEFAULT_SERVERS)
  private @Nullable String servers;

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      defaultValue = Connection.DEFAULT_TOPIC,
      description = "The topic of sales. Default: ${DEFAULT-VALUE}")
  private String topic;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private @Nullable Path configFile;

  public Connection connection() {
    Map<String, String> properties = configFile == null ? Map.of() : load(configFile);
    String chosen =
        servers != null ? servers : properties.getOrDefault("bootstrap.servers", DEFAULT_SERVERS);
    if (!Stream.of(chosen.split(",", -1)).allMatch(SERVER.asMatchPredicate())) {
      throw Failure.usage(
          "--bootstrap-servers %s is not HOST:PORT, such as %s."
              .formatted(Printable.quoted(chosen), DEFAULT_SERVERS));
    }
    return new Connection(chosen, new Topics(topic), properties);
  }

  private static Map<String, String> load(Path file) {
    Properties properties = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      properties.load(reader);
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.usage(
          "Cannot read --kafka-config (%s). Give a properties file in UTF-8."
              .formatted(Causes.describe(e)));
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, properties::getProperty));
  }
}
