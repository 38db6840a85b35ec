package dev.shopwindow.producer.cue.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.KafkaOptions;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.producer.send.SaleSender;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code shopwindow send}. */
@Command(name = "send", description = "Send one sale or one mishap on cue, for a talk.")
public final class SendCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(paramLabel = "WHAT", description = "sale, late, duplicate, broken or future.")
  private Cue cue = Cue.SALE;

  @Mixin private KafkaOptions kafka;

  public SendCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try (Cluster cluster = Cluster.connect(kafka.connection(), terminal)) {
      String topic = cluster.topics().input();
      if (cluster.topicId(topic).isEmpty()) {
        throw Failure.of(
            "Nothing was sent. There is no topic %s.%nStart the demo or the stack first, or give --topic."
                .formatted(topic));
      }
      Right.require(cluster, List.of(topic), Right.WRITE);
      Optional<Progress> consumer = new TopicReader(cluster).lastProgressIfAllowed();
      consumer.ifPresent(SendCommand::requireOwnFormat);
      List<byte[]> records = cue.records(Instant.now(), consumer);
      try (SaleSender sender =
          new SaleSender(cluster.connection(), SaleSender.watermarkDelayOf(consumer), terminal)) {
        records.forEach(record -> sender.send(Cue.SHOP, record, () -> {}));
        sender.flush();
      }
      terminal.out().println(cue.announcement());
    }
  }

  private static void requireOwnFormat(Progress consumer) {
    String mapping = consumer.run().settings().mapping().asOptions();
    if (!mapping.isEmpty()) {
      throw Failure.of(
          "Nothing was sent. The consumer reads this topic with %s, and a cue has Shopwindow's own format.%nUse the demo's topic for a talk."
              .formatted(mapping));
    }
  }
}
