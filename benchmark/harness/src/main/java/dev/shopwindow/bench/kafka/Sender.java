package dev.shopwindow.bench.kafka;

import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends sales in batches as large and as compressed as those of {@code produce}. */
public final class Sender implements AutoCloseable {
  public static final Map<String, String> TUNING =
      Map.of(
          ProducerConfig.COMPRESSION_TYPE_CONFIG,
          "lz4",
          ProducerConfig.BATCH_SIZE_CONFIG,
          Integer.toString(128 * 1024));

  private final Producer<byte[], byte[]> producer;
  private volatile @Nullable Exception refusal;

  /** {@code linger} is how long a sale may wait for its batch to fill. */
  public Sender(Broker broker, Duration linger) {
    Map<String, Object> settings = new HashMap<>(TUNING);
    settings.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, broker.address());
    settings.put(ProducerConfig.LINGER_MS_CONFIG, linger.toMillis());
    producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** Sends all at full speed, and returns when Kafka has them. */
  public static void sendAll(Broker broker, Backlog backlog) {
    try (Sender sender = new Sender(broker, Duration.ofSeconds(1))) {
      backlog.forEachRecord(number -> sender.send(backlog, number));
    }
  }

  public void send(Backlog backlog, long number) {
    throwIfRefused();
    Sales sales = backlog.sales();
    // With no partition, the producer chooses one by the hash of the key.
    Integer partition = backlog.isKeyed() ? null : sales.partition(number);
    byte[] key = backlog.style().key(sales, number);
    byte[] value = backlog.style().write(sales, number);
    var unused =
        producer.send(
            new ProducerRecord<>(backlog.topic(), partition, key, value),
            (metadata, exception) -> {
              if (exception != null) {
                refusal = exception;
              }
            });
  }

  private void throwIfRefused() {
    Exception cause = refusal;
    if (cause != null) {
      throw Failure.of("Kafka refused a sale: " + Causes.describe(cause), cause);
    }
  }

  @Override
  public void close() {
    producer.close();
    throwIfRefused();
  }
}
