package dev.shopwindow.common.command.internal;

import org.apache.kafka.common.KafkaException;

/**
 * The work on this connection to Kafka cannot go on, and a new connection is likely to succeed. It
 * is treated like an absence of Kafka: the consumer restarts its query from the checkpoint, and a
 * command that runs once fails.
 */
public final class NeedsRestart extends KafkaException {
  /** The reason is a part of a sentence, such as "it has dropped the transaction". */
  public NeedsRestart(String reason) {
    super(reason);
  }
}
