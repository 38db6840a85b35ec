package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Ticker;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * A producer whose records fail when its login is no longer accepted. Kafka's own takes that for an
 * absent broker, and tries on until its records expire.
 */
final class WatchedProducer extends KafkaProducer<byte[], byte[]> {
  private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
  private static final Set<String> FAILED_LOGINS =
      Set.of("failed-authentication-total", "failed-reauthentication-total");

  private final Connection connection;
  private final Ticker watch;
  private volatile @Nullable Failure refusal;
  private double failedAtLastCheck;

  WatchedProducer(Map<String, Object> properties, Connection connection) {
    super(properties, new ByteArraySerializer(), new ByteArraySerializer());
    this.connection = connection;
    this.watch = new Ticker("login-watch", POLL_INTERVAL, this::checkLogin);
  }

  @Override
  public Future<RecordMetadata> send(
      ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
    try {
      return super.send(
          record,
          (metadata, failure) -> {
            if (callback != null) {
              callback.onCompletion(
                  metadata, failure == null || refusal == null ? failure : refusal);
            }
          });
    } catch (KafkaException | IllegalStateException e) {
      Failure known = refusal;
      throw known == null ? e : new KafkaException(known);
    }
  }

  private void checkLogin() {
    double failed =
        metrics().values().stream()
            .filter(metric -> FAILED_LOGINS.contains(metric.metricName().name()))
            .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
            .sum();
    if (failed > failedAtLastCheck) {
      // The metric has no reason, and one failure may be an accident. A new client tells.
      refusal = Brokers.refusalOf(connection).orElse(null);
      if (refusal != null) {
        close(Duration.ZERO);
      }
    }
    failedAtLastCheck = failed;
  }

  @Override
  public void close(Duration timeout) {
    watch.close();
    super.close(timeout);
  }
}
