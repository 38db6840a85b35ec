package dev.shopwindow.consumer.read;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.KafkaOptions;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that prints results. */
public final class ReadOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}")
  private Format format = Format.TABLE;

  @Mixin private KafkaOptions kafka;

  public Format format() {
    return format;
  }

  /** Says so if Kafka has deleted records of a topic that is about to be printed. */
  public static void warnOfLoss(Cluster cluster, String topic) {
    if (!Offsets.earliest(cluster, topic).isAtZero()) {
      cluster.sayOnce(
          "Kafka has deleted the oldest records of " + topic + ", so some are missing.");
    }
  }

  /** Connects for the input alone, which no consumer need have read. */
  public Cluster connectToInput(Terminal terminal) {
    return connect(
        terminal,
        Topics::input,
        at -> "There is no topic %s.%nGive yours with --topic.".formatted(at));
  }

  /** Connects, and tells a topic that does not exist from one that is empty. */
  public Cluster connect(Terminal terminal) {
    return connect(
        terminal,
        Topics::progress,
        at ->
            "No consumer has run on %s yet.%nStart one with `%s`, or give another --topic."
                .formatted(at, Deployment.ofThisProcess().startConsumer()));
  }

  private Cluster connect(
      Terminal terminal, Function<Topics, String> needed, Function<Connection, String> complaint) {
    Cluster cluster = Cluster.connect(kafka.connection(), terminal);
    if (cluster.topicId(needed.apply(cluster.topics())).isEmpty()) {
      cluster.close();
      throw Failure.of(complaint.apply(cluster.connection()));
    }
    return cluster;
  }
}
