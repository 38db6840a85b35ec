package dev.shopwindow.e2e.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.shopwindow.e2e.rig.Rig;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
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
 * Sends sales, some of them late or twice, and some junk. A third have a key, and some of those
 * change. It keeps its own journal of what Kafka acknowledged, and shares no code with the
 * product's generator or decoder.
 */
final class Till implements AutoCloseable {
  private static final Duration BETWEEN_SALES = Duration.ofSeconds(10);
  private static final int MILLIS_BETWEEN_RECORDS = 5;
  private static final int SHOPS = 6;

  /** One state of a sale, as the till knows it. One with no key has version 0. */
  record Sold(int number, int version, boolean cancelled, Instant time, int shop, long cents) {}

  /**
   * What a record has changed, as of its first acknowledgement.
   *
   * @param sign 1 for a sale that counts from then on, and -1 for one that no longer does
   * @param newestSent no sale with a later time had been sent by then
   */
  record Entry(Sold sale, int sign, int partition, long offset, Instant newestSent) {}

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Producer<byte[], byte[]> producer;
  private final Future<?> ticking;
  private final String topic;
  private final Random random;
  private final List<Sold> sold = new ArrayList<>();
  private final List<Integer> keyed = new ArrayList<>();
  private final Map<Integer, Sold> newest = new HashMap<>();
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

  /** Each sale and each change once. */
  synchronized List<Entry> journal() {
    return List.copyOf(journal);
  }

  private void tick() {
    if (!open) {
      return;
    }
    int lot = random.nextInt(100);
    if (lot < 2) {
      send("junk", "{\"shopId\":", null, null);
    } else if (lot < 6 && !sold.isEmpty()) {
      Sold again = earlier(sold);
      send(keyOf(again), json(again), null, null);
    } else if (lot >= 90 && !keyed.isEmpty()) {
      change(requireNonNull(newest.get(earlier(keyed))));
    } else {
      now = now.plus(BETWEEN_SALES);
      Instant time = lot < 11 ? now.minus(Duration.ofMinutes(random.nextInt(300))) : now;
      int version = random.nextInt(3) == 0 ? 1 : 0;
      Sold sale =
          new Sold(
              sold.size(),
              version,
              false,
              time,
              1 + random.nextInt(SHOPS),
              random.nextInt(10_000) - 500L);
      if (version > 0) {
        keyed.add(sale.number());
      }
      sell(null, sale);
    }
  }

  /** Half of the time it is a recent one. */
  private <T> T earlier(List<T> all) {
    return all.get(
        all.size()
            - 1
            - random.nextInt(random.nextBoolean() ? all.size() : Math.min(all.size(), 50)));
  }

  /** Cancels a sale, or gives it other money, and sometimes another shop or time as well. */
  private void change(Sold before) {
    sell(
        before.cancelled() ? null : before,
        new Sold(
            before.number(),
            before.version() + 1,
            random.nextInt(5) == 0,
            before
                .time()
                .minus(Duration.ofMinutes(random.nextInt(4) == 0 ? random.nextInt(30) : 0)),
            random.nextInt(4) == 0 ? 1 + random.nextInt(SHOPS) : before.shop(),
            before.cents() + 1 + random.nextInt(500)));
  }

  private void sell(Sold replaced, Sold sale) {
    sold.add(sale);
    newest.put(sale.number(), sale);
    send(keyOf(sale), json(sale), replaced, sale.cancelled() ? null : sale);
  }

  /** A duplicate or a change has its original's key, so it comes after that in one partition. */
  private static String keyOf(Sold sale) {
    return sale.version() == 0 ? "" + sale.shop() : "s" + sale.number();
  }

  private static String json(Sold sale) {
    String name =
        sale.version() == 0
            ? "\"eventId\":\"s%d\"".formatted(sale.number())
            : "\"saleKey\":\"s%d\",\"saleVersion\":%d,\"retraction\":%b"
                .formatted(sale.number(), sale.version(), sale.cancelled());
    return """
        {%s,"transactionTimestamp":"%s","shopId":%d,"totalCost":%s,"currency":"EUR"}"""
        .formatted(name, sale.time(), sale.shop(), BigDecimal.valueOf(sale.cents(), 2));
  }

  /** The record is to take one sale off the books and put one on. Either may be null. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the timer's thread sends.
  private void send(String key, String value, Sold off, Sold on) {
    sent++;
    var record = new ProducerRecord<>(topic, key.getBytes(UTF_8), value.getBytes(UTF_8));
    var unused = producer.send(record, (place, thrown) -> note(off, on, place, thrown));
  }

  private synchronized void note(Sold off, Sold on, RecordMetadata place, Exception thrown) {
    acknowledged++;
    if (thrown != null) {
      failure = thrown;
      return;
    }
    if (off != null) {
      journal.add(new Entry(off, -1, place.partition(), place.offset(), now));
    }
    if (on != null) {
      journal.add(new Entry(on, 1, place.partition(), place.offset(), now));
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    producer.close(Duration.ZERO);
  }
}
