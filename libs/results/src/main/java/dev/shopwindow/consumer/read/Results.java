package dev.shopwindow.consumer.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.SetAside;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Printable;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The output topics as their readers should see them: a batch that was repeated shows once. */
public final class Results {
  private final Cluster cluster;
  private final Consumer<String> warnings;
  private final Consumer<Foreign> foreign;

  /** A record that Shopwindow cannot have written is skipped, with a warning. */
  public Results(Cluster cluster, Consumer<String> warnings) {
    this(cluster, warnings, skipped -> {});
  }

  /** The same, and {@code foreign} gets each such record. */
  public Results(Cluster cluster, Consumer<String> warnings, Consumer<Foreign> foreign) {
    this.cluster = cluster;
    this.warnings = warnings;
    this.foreign = foreign;
  }

  /** The newest total of each window and shop, in order. */
  public List<Total> totals() {
    return totals(total -> true);
  }

  /** The same, as if the topic held only the records that pass the filter. */
  public List<Total> totals(Predicate<Total> filter) {
    Map<String, Placed> newest = new HashMap<>();
    new TopicReader(cluster)
        .readAll(
            cluster.topics().totals(),
            record -> {
              if (record.value() == null && record.key() != null) {
                newest.remove(new String(record.key(), UTF_8));
                foreign.accept(Foreign.of(record));
              } else {
                parse(record, Total.class)
                    .filter(filter)
                    .ifPresent(
                        total ->
                            newest.merge(
                                total.key(), new Placed(total, record.partition()), this::newer));
              }
            });
    return newest.values().stream()
        .map(each -> each.total().withoutBatch())
        .sorted(Total.ORDER)
        .toList();
  }

  private record Placed(Total total, int partition) {}

  /**
   * By batch and not by offset: when partitions are added, a key moves and leaves its old value.
   */
  private Placed newer(Placed first, Placed second) {
    Long known = first.total().batch();
    Long next = second.total().batch();
    if (known == null || next == null || next >= known) {
      return second;
    }
    if (first.partition() == second.partition()) {
      warnings.accept(
          "%s has a total of batch %d after one of batch %d, and compaction will keep the wrong one: %s"
              .formatted(
                  cluster.topics().totals(), next, known, Printable.of(first.total().key())));
    }
    return first;
  }

  /** What the shops really sold: the totals, with each late sale added to the windows it missed. */
  List<Total> totalsWithLate() {
    Map<String, Total> sums = new HashMap<>();
    totals().forEach(total -> sums.merge(total.subject(), total, Total::plus));
    forEachLate(late -> late.addTo(sums));
    return sums.values().stream().sorted(Total.ORDER).toList();
  }

  /** The newest total of each business day, shop and currency that passes the filter, in order. */
  public List<DayTotal> days(Predicate<DayTotal> filter) {
    Map<String, DayTotal> newest = new HashMap<>();

    new TopicReader(cluster)
        .readAll(
            cluster.topics().days(),
            record ->
                parse(record, DayTotal.class)
                    .filter(filter)
                    .ifPresent(day -> newest.merge(day.key(), day, DayTotal::newer)));
    return newest.values().stream().filter(DayTotal::holdsAnything).sorted(DayTotal.ORDER).toList();
  }

  public void forEachLate(Consumer<LateSale> action) {
    forEachOnce(cluster.topics().late(), LateSale.class, action);
  }

  public void forEachRejected(Consumer<RejectedRecord> action) {
    forEachOnce(cluster.topics().rejected(), RejectedRecord.class, action);
  }

  public void forEachProgress(Consumer<Progress> action) {
    new TopicReader(cluster)
        .readAll(
            cluster.topics().progress(), record -> parse(record, Progress.class).ifPresent(action));
  }

  /**
   * The records that the other methods skip.
   *
   * @deprecated Give the action to {@link #Results(Cluster, Consumer, Consumer)}, which needs no
   *     reading of its own.
   */
  @Deprecated
  public void forEachForeign(Consumer<Foreign> action) {
    Results all = new Results(cluster, warning -> {}, action);
    all.totals(total -> false);
    all.forEachLate(late -> {});
    all.forEachRejected(rejected -> {});
    all.forEachProgress(progress -> {});
  }

  /** The consumer's zone, in which tables show times. */
  ZoneId zone() {
    return new TopicReader(cluster)
        .lastProgress()
        .map(progress -> progress.run().settings().zone())
        .orElse(ZoneId.of("UTC"));
  }

  private <T extends SetAside> void forEachOnce(String topic, Class<T> type, Consumer<T> action) {
    Places seen = new Places();
    new TopicReader(cluster)
        .readAll(
            topic,
            record -> parse(record, type).filter(each -> seen.add(each.place())).ifPresent(action));
  }

  private <T> Optional<T> parse(ConsumerRecord<byte[], byte[]> record, Class<T> type) {
    Optional<T> parsed = Json.read(record.value(), type);
    if (parsed.isEmpty()) {
      foreign.accept(Foreign.of(record));
      warnings.accept(
          "%s has a record that Shopwindow did not write, at offset %d."
              .formatted(record.topic(), record.offset()));
    }
    return parsed;
  }
}
