package dev.shopwindow.producer.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.Refusals;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.internal.WriteRefusal;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.text.Figures;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Sends records keyed by shop. It outwaits a broker that is away, and a record counts as sent only
 * when Kafka has acknowledged it.
 */
public final class SaleSender implements AutoCloseable {
  private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration WAIT_NOTICE_INTERVAL = Duration.ofSeconds(5);
  private static final String BACK = "Kafka is back.";
  private static final Map<String, String> TUNING =
      Map.of(
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.toString(Integer.MAX_VALUE),
          ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.toString(Integer.MAX_VALUE),
          ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(128 * 1024),
          ProducerConfig.BUFFER_MEMORY_CONFIG, Integer.toString(16 * 1024 * 1024));

  private final Producer<byte[], byte[]> producer;
  private final Connection connection;
  private final String topic;
  private final Duration watermarkDelay;
  private final Terminal terminal;
  private final Ticker watch;
  private final AtomicLong offered = new AtomicLong();
  private final AtomicLong sent = new AtomicLong();
  private volatile @Nullable Exception failure;
  private @Nullable Instant oldestUnflushed;

  // Only the watch's thread uses these.
  private long offeredAtLastLook;
  private long sentAtLastLook;
  private String said = BACK;

  /** {@code watermarkDelay} is the consumer's, which the records on their way must not span. */
  public SaleSender(Connection connection, Duration watermarkDelay, Terminal terminal) {
    this.producer = connection.newProducer(TUNING);
    this.connection = connection;
    this.topic = connection.topics().input();
    this.watermarkDelay = watermarkDelay;
    this.terminal = terminal;
    this.watch = new Ticker("sender-watch", WAIT_NOTICE_INTERVAL, this::sayIfWaiting);
    terminal.stop().after(FLUSH_TIMEOUT, () -> producer.close(Duration.ZERO));
  }

  /** The watermark delay of the consumer that has this progress, or else the default. */
  public static Duration watermarkDelayOf(Optional<Progress> consumer) {
    return consumer
        .map(progress -> progress.run().settings().watermark())
        .orElse(Settings.DEFAULT_WATERMARK);
  }

  /**
   * Call this before sending a sale of a later time. Order holds only within a partition, so a
   * quiet shop could otherwise move the watermark past sales of a busy one that are still waiting.
   */
  public void advanceTo(Instant eventTime) {
    advanceTo(eventTime, eventTime);
  }

  /** The same, before a record whose sales have several times. */
  public void advanceTo(Instant oldest, Instant newest) {
    if (oldestUnflushed != null && newest.isAfter(oldestUnflushed.plus(watermarkDelay))) {
      flush();
    }
    if (oldestUnflushed == null || oldest.isBefore(oldestUnflushed)) {
      oldestUnflushed = oldest;
    }
  }

  public void send(Sale sale) {
    send(sale.shopId(), SaleEncoder.encode(sale), () -> {});
  }

  /** Sends any bytes. {@code whenSent} runs on Kafka's thread, after the acknowledgement. */
  public void send(String shopId, byte[] value, Runnable whenSent) {
    send(new ProducerRecord<>(topic, shopId.getBytes(UTF_8), value), whenSent);
  }

  /** The same, with the id of a load in the {@link SaleEncoder#LOAD_HEADER}. */
  public void sendInLoad(String loadId, String shopId, byte[] value, Runnable whenSent) {
    var record = new ProducerRecord<>(topic, shopId.getBytes(UTF_8), value);
    record.headers().add(SaleEncoder.LOAD_HEADER, loadId.getBytes(UTF_8));
    send(record, whenSent);
  }

  private void send(ProducerRecord<byte[], byte[]> record, Runnable whenSent) {
    throwIfFailed();
    offered.incrementAndGet();
    try {
      var unused =
          producer.send(
              record,
              (metadata, exception) -> {
                if (exception == null) {
                  sent.incrementAndGet();
                  whenSent.run();
                } else {
                  failure = exception;
                }
              });
    } catch (KafkaException | IllegalStateException closedOrBroken) {
      failure = closedOrBroken;
      throwIfFailed();
    }
  }

  /** Returns when Kafka has acknowledged every record. */
  public void flush() {
    producer.flush();
    oldestUnflushed = null;
    throwIfFailed();
  }

  /** The number of records that Kafka has acknowledged. */
  public long sent() {
    return sent.get();
  }

  private void throwIfFailed() {
    Exception cause = failure;
    if (cause != null) {
      producer.close(FLUSH_TIMEOUT);
      String why =
          terminal.stop().isRaised()
              ? "Stopped while Kafka was away."
              : Refusals.explain(cause, Right.WRITE, topic)
                  .map(Failure::getMessage)
                  .orElse("Kafka refused a record: " + Causes.describe(cause));
      throw Failure.of(
          "%s%nSent %s. Kafka did not confirm %s more."
              .formatted(
                  why, Figures.count(sent(), "record"), Figures.count(offered.get() - sent())),
          cause);
    }
  }

  private void sayIfWaiting() {
    long sentNow = sent();
    boolean waiting = sentNow == sentAtLastLook && sentNow < offeredAtLastLook;
    String state = waiting ? whyWaiting() : BACK;
    if (!state.equals(said)) {
      terminal.say(state);
    }
    said = state;
    sentAtLastLook = sentNow;
    offeredAtLastLook = offered.get();
  }

  private String whyWaiting() {
    String unknown =
        "Kafka answers, and confirms no records. SHOPWINDOW_LOG_LEVEL=warn shows its error.";
    return WriteRefusal.of(connection, List.of(topic), true, Optional.of(unknown))
        .map(cause -> cause + " Sales wait meanwhile.")
        .orElse("Kafka is not answering. Sales wait until it does.");
  }

  /** Gives up on what has not been flushed. */
  @Override
  public void close() {
    watch.close();
    producer.close(Duration.ZERO);
  }
}
