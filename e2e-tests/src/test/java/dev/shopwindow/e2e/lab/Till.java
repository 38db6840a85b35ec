package dev.shopwindow.e2e.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.shopwindow.e2e.rig.Rig;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Sends sales, some of them late or twice, and some junk. It keeps its own journal of what Kafka
 * acknowledged, and shares no code with the product's generator or decoder.
 */
final class Till implements AutoCloseable {
  private static final Duration BETWEEN_SALES = Duration.ofSeconds(10);
  private static final int MILLIS_BETWEEN_RECORDS = 5;
  private static final int SHOPS = 6;

  /** A sale as the till knows it. */
  record Sold(int number, Instant time, int shop, long cents) {}

  /**
   * A sale's first acknowledgement.
   *
   * @param newestSent no sale with a later time had been sent by then
   */
  record Entry(Sold sale, int partition, long offset, Instant newestSent) {}

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Producer<byte[], byte[]> producer;
  private final Future<?> ticking;
  private final String topic;
  private final Random random;
  private final List<Sold> sold = new ArrayList<>();
  private final List<Entry> journal = new ArrayList<>();
  private volatile Instant now = Instant.parse("2024-03-30T18:00:00Z");
  private volatile boolean open;
  private volatile long sent;
  private long acknowledged;
  private Exception failure;

  Till(Rig rig, Random random) {
    this.topic = rig.topics.input();
    this.random = random;
    String never = Integer.toString(Integer.MAX_VALUE);
    producer =
        rig.connection.newProducer(
            // One request at a time, since a new partition may refuse the first and take the
            // second.
            Map.of(
                "delivery.timeout.ms",
                never,
                "max.block.ms",
                never,
                "max.in.flight.requests.per.connection",
                "1"));
    ticking = timer.scheduleAtFixedRate(this::tick, 0, MILLIS_BETWEEN_RECORDS, MILLISECONDS);
  }

  void open() {
    open = true;
  }

  /** Sends nothing more once this has returned, and throws what has stopped the till. */
  void shut() throws Exception {
    open = false;
    timer.submit(() -> {}).get();
    if (ticking.isDone()) {
      ticking.get();
    }
  }

  synchronized boolean isAllAcknowledged() {
    if (failure != null) {
      throw new AssertionError("The till could not send a record.", failure);
    }
    return acknowledged == sent;
  }

  /** All records, with the duplicates and the junk. */
  long sent() {
    return sent;
  }

  /** Each sale once. */
  synchronized List<Entry> journal() {
    return List.copyOf(journal);
  }

  private void tick() {
    if (!open) {
      return;
    }
    int lot = random.nextInt(100);
    if (lot < 2) {
      send("junk", "{\"shopId\":", null);
    } else if (lot < 6 && !sold.isEmpty()) {
      int back = random.nextInt(lot < 4 ? sold.size() : Math.min(sold.size(), 50));
      Sold again = sold.get(sold.size() - 1 - back);
      send("" + again.shop(), json(again), null);
    } else {
      now = now.plus(BETWEEN_SALES);
      Instant time = lot < 11 ? now.minus(Duration.ofMinutes(random.nextInt(300))) : now;
      Sold sale =
          new Sold(sold.size(), time, 1 + random.nextInt(SHOPS), random.nextInt(10_000) - 500L);
      sold.add(sale);
      send("" + sale.shop(), json(sale), sale);
    }
  }

  private static String json(Sold sale) {
    return """
        {"eventId":"s%d","transactionTimestamp":"%s","shopId":%d,"totalCost":%s,"currency":"EUR"}"""
        .formatted(sale.number(), sale.time(), sale.shop(), BigDecimal.valueOf(sale.cents(), 2));
  }

  /** A duplicate has its original's key, so it comes after that in the same partition. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the timer's thread sends.
  private void send(String key, String value, Sold ifNew) {
    sent++;
    var record = new ProducerRecord<>(topic, key.getBytes(UTF_8), value.getBytes(UTF_8));
    var unused = producer.send(record, (place, thrown) -> note(ifNew, place, thrown));
  }

  private synchronized void note(Sold ifNew, RecordMetadata place, Exception thrown) {
    acknowledged++;
    if (thrown != null) {
      failure = thrown;
    } else if (ifNew != null) {
      journal.add(new Entry(ifNew, place.partition(), place.offset(), now));
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    producer.close(Duration.ZERO);
  }
}
