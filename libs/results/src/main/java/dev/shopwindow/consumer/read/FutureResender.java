package dev.shopwindow.consumer.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Refusals;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.text.Figures;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Sends the sales that were rejected as from the future once more, now that their time has come.
 * Each copy names its original in a header, so no sale is resent twice.
 */
final class FutureResender {
  private static final String RESENDS = "shopwindow-resends";

  /** A rejected sale, or all lines of a rejected order with a key. */
  private record Rejected(
      Place place,
      long arrival,
      @Nullable Bytes kafkaKey,
      @Nullable SaleKey key,
      List<Sale> sales) {
    /** Whether a state of its key would have replaced it, had it been counted. */
    boolean isOutrankedBy(ConsumerRecord<byte[], byte[]> record, SaleKey other) {
      BigDecimal own = requireNonNull(key).version();
      return (place.partition() == record.partition()
              ? place.offset() < record.offset()
              : arrival < record.timestamp())
          && (own == null || other.version() == null || other.version().compareTo(own) >= 0);
    }
  }

  private final Cluster cluster;
  private final Run run;
  private final RunDecoder decoder;
  private final Map<String, Rejected> byPlace = new LinkedHashMap<>();

  FutureResender(Cluster cluster) {
    this.cluster = cluster;
    this.run =
        new TopicReader(cluster)
            .lastProgress()
            .orElseThrow(
                () -> Failure.of("The consumer has not finished a batch yet. Try again after one."))
            .run();
    this.decoder = new RunDecoder(run.settings(), run.cutover());
  }

  /** Returns what to tell the user. */
  List<String> resend() {
    Places missing = new Places();
    new Results(cluster, stranger -> {})
        .forEachRejected(
            record -> {
              if (record.reason() == Rejection.Reason.FUTURE) {
                missing.add(record.place());
              }
            });
    readInput(record -> collect(record, missing));
    Map<String, List<Rejected>> byKey =
        byPlace.values().stream()
            .filter(each -> each.key() != null)
            .collect(Collectors.groupingBy(each -> requireNonNull(each.key()).name()));
    readInput(record -> dropWhatItSettles(record, byKey));

    if (byPlace.values().stream().anyMatch(each -> each.sales().get(0).retraction())) {
      throw NeedsReset.because(
          "Nothing was sent. Some of the rejected sales are the old rows of a change log that has no key, and only a recount under a larger --max-clock-skew counts those rightly.");
    }
    Instant limit = Instant.now().plus(run.settings().maxClockSkew());
    Map<Boolean, List<Rejected>> byDue =
        byPlace.values().stream()
            .sorted(Comparator.comparingLong(Rejected::arrival))
            .collect(
                Collectors.partitioningBy(
                    each ->
                        each.sales().stream()
                            .allMatch(sale -> !sale.transactionTimestamp().isAfter(limit))));
    List<Rejected> due = requireNonNull(byDue.get(true));
    send(due);
    AtomicLong deleted = new AtomicLong();
    missing.forEachPlace(place -> deleted.incrementAndGet());
    return summary(due, requireNonNull(byDue.get(false)), deleted.get());
  }

  private void readInput(Consumer<ConsumerRecord<byte[], byte[]>> action) {
    Offsets from = Offsets.startOf(run).max(Offsets.earliest(cluster, run.topic()));
    new TopicReader(cluster)
        .read(run.topic(), from.asMap(), cluster.endOffsets(run.topic()), action);
  }

  private void collect(ConsumerRecord<byte[], byte[]> record, Places wanted) {
    if (!wanted.hasAnyBetween(record.partition(), record.offset(), record.offset() + 1)) {
      return;
    }
    Rejected last = null;
    for (Item item : decoder.decode(record)) {
      Place place = Place.of(record, item);
      if (wanted.remove(place) && item.reading() instanceof Sale sale) {
        if (last == null || item.key() == null || !item.key().equals(last.key())) {
          last =
              new Rejected(
                  place,
                  record.timestamp(),
                  Bytes.wrap(record.key()),
                  item.key(),
                  new ArrayList<>());
          byPlace.put(place.key(), last);
        }
        last.sales().add(sale);
      }
    }
  }

  /** A copy has settled its original. So has any later state, which the copy would replace. */
  private void dropWhatItSettles(
      ConsumerRecord<byte[], byte[]> record, Map<String, List<Rejected>> byKey) {
    Header original = record.headers().lastHeader(RESENDS);
    if (original != null && original.value() != null) {
      byPlace.remove(new String(original.value(), UTF_8));
    }
    if (byKey.isEmpty()) {
      return;
    }
    for (Item item : decoder.decode(record)) {
      for (Rejected state :
          item.key() == null
              ? List.<Rejected>of()
              : byKey.getOrDefault(item.key().name(), List.of())) {
        if (state.isOutrankedBy(record, requireNonNull(item.key()))) {
          byPlace.remove(state.place().key());
        }
      }
    }
  }

  private void send(List<Rejected> due) {
    AtomicReference<Exception> failure = new AtomicReference<>();
    try (Producer<byte[], byte[]> producer = cluster.connection().newProducer(Map.of())) {
      for (int next = 0; next < due.size() && failure.get() == null; next++) {
        var unused =
            producer.send(
                copyOf(due.get(next)), (sent, thrown) -> failure.compareAndSet(null, thrown));
      }
    }
    Exception thrown = failure.get();
    if (thrown != null) {
      throw Refusals.explain(thrown, Right.WRITE, run.topic())
          .orElseGet(() -> Cluster.failure(thrown));
    }
  }

  private ProducerRecord<byte[], byte[]> copyOf(Rejected original) {
    Sale first = original.sales().get(0);
    byte[] value =
        original.key() == null
            ? SaleEncoder.encode(
                first.withEventId(
                    Objects.requireNonNullElse(
                        first.eventId(), "resent " + original.place().key())))
            : SaleEncoder.encode(original.key(), original.sales());
    // On a compacted topic, any other Kafka key could push another sale out.
    byte[] key = original.kafkaKey() == null ? null : original.kafkaKey().get();
    var record = new ProducerRecord<>(run.topic(), original.place().partition(), key, value);
    record
        .headers()
        .add(SaleEncoder.LOAD_HEADER, "resent".getBytes(UTF_8))
        .add(RESENDS, original.place().key().getBytes(UTF_8));
    return record;
  }

  private static List<String> summary(List<Rejected> sent, List<Rejected> left, long deleted) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Sent %s again. The consumer counts each at the time that its till gave it."
            .formatted(Figures.count(salesOf(sent), "sale")));
    if (sent.stream()
        .anyMatch(each -> each.key() == null && each.sales().get(0).eventId() == null)) {
      lines.add(
          "Some have no id and no key, so a recount under a larger --max-clock-skew would count them twice.");
    }
    if (!left.isEmpty()) {
      lines.add(
          "Not sent, since their time is still in the future: %s."
              .formatted(Figures.count(salesOf(left), "sale")));
    }
    if (deleted > 0) {
      lines.add(
          "Not sent, since Kafka has deleted their records: %s. --payloads still prints them."
              .formatted(Figures.count(deleted, "sale")));
    }
    return lines;
  }

  private static long salesOf(List<Rejected> states) {
    return states.stream().mapToLong(each -> each.sales().size()).sum();
  }
}
