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
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.consumer.sort.internal.Sums;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.KeyedSort;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
    List<Total> totals = new ArrayList<>();
    forEachTotal(filter, totals::add);
    return Collections.unmodifiableList(totals);
  }

  /** The same, one by one. Those that do not fit in memory wait in a temporary file. */
  public void forEachTotal(Predicate<Total> filter, Consumer<Total> action) {
    String topic = cluster.topics().totals();
    try (Scratch scratch = new Scratch()) {
      NewestTotals newest = new NewestTotals(scratch, topic, warnings);
      new TopicReader(cluster)
          .readAll(
              topic,
              record -> {
                if (record.value() == null && record.key() != null) {
                  newest.remove(new String(record.key(), UTF_8), record.partition());
                  foreign.accept(Foreign.of(record));
                } else {
                  parse(record, Total.class)
                      .filter(filter)
                      .ifPresent(total -> newest.add(total, record.partition()));
                }
              });
      newest.forEach(action);
    }
  }

  /** What the shops really sold: the totals, with each late sale added to the windows it missed. */
  void forEachTotalWithLate(Consumer<Total> action) {
    try (Scratch scratch = new Scratch()) {
      KeyedSort<Total> sums = new KeyedSort<>(scratch, Codecs.TOTAL, Sums.OF_TOTALS);
      forEachTotal(total -> true, sums::add);
      forEachLate(late -> Sums.sharesOf(late).forEach(sums::add));
      sums.forEachGroup(group -> group.stream().sorted(Total.ORDER).forEachOrdered(action));
    }
  }

  /** The newest total of each business day, shop and currency that passes the filter, in order. */
  public List<DayTotal> days(Predicate<DayTotal> filter) {
    List<DayTotal> days = new ArrayList<>();
    forEachDay(filter, days::add);
    return Collections.unmodifiableList(days);
  }

  /** The same, one by one. Those that do not fit in memory wait in a temporary file. */
  public void forEachDay(Predicate<DayTotal> filter, Consumer<DayTotal> action) {
    var rules = new KeyedSort.Rules<>(DayTotal.ORDER, Sums.OF_DAYS.key(), DayTotal::newer, false);
    try (Scratch scratch = new Scratch()) {
      KeyedSort<DayTotal> newest = new KeyedSort<>(scratch, Codecs.DAY, rules);
      new TopicReader(cluster)
          .readAll(
              cluster.topics().days(),
              record -> parse(record, DayTotal.class).filter(filter).ifPresent(newest::add));
      newest.forEachGroup(
          group -> group.stream().filter(DayTotal::holdsAnything).forEachOrdered(action));
    }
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
