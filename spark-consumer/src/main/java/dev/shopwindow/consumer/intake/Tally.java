package dev.shopwindow.consumer.intake;

import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Rejection;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The verdicts of one range or batch: how many of each, and the first few for the log. */
public final class Tally implements Serializable {
  private static final int EXAMPLES = 3;
  private static final int FAST_CLOCKS = 100;

  /** A sale whose id its shop has also sent with other contents. */
  public record ReusedId(String shopId, String place) implements Serializable {}

  /** How far ahead of its arrival a shop has dated a sale that was rejected for that. */
  public record FastClock(String shopId, Duration lead) implements Serializable {}

  private final String range;
  private final Map<String, FastClock> fastClocks = new LinkedHashMap<>();
  private final List<LateSale> lateExamples = new ArrayList<>();
  private final List<RejectedRecord> rejectedExamples = new ArrayList<>();
  private long counted;
  private long late;
  private long rejected;
  private long shortened;
  private @Nullable String filteredExample;
  private @Nullable ReusedId reusedId;
  private long retractions;
  private Changes changes = Changes.NONE;
  private final Map<Rejection.Reason, Long> byReason = new EnumMap<>(Rejection.Reason.class);

  public Tally(String range) {
    this.range = range;
  }

  /** Adds up a batch. A range whose task Spark ran twice counts once. */
  public static Tally sum(List<Tally> ranges) {
    Map<String, Tally> byRange = new TreeMap<>();
    ranges.forEach(tally -> byRange.put(tally.range, tally));
    Tally sum = new Tally("all");
    for (Tally tally : byRange.values()) {
      sum.counted += tally.counted;
      sum.late += tally.late;
      sum.rejected += tally.rejected;
      sum.retractions += tally.retractions;
      sum.changes = sum.changes.plus(tally.changes);
      sum.reusedId = sum.reusedId == null ? tally.reusedId : sum.reusedId;
      tally.byReason.forEach((reason, count) -> sum.byReason.merge(reason, count, Long::sum));
      sum.shortened += tally.shortened;
      sum.filteredExample =
          sum.filteredExample == null ? tally.filteredExample : sum.filteredExample;
      tally.fastClocks.values().forEach(sum::add);
      tally.lateExamples.forEach(example -> keep(sum.lateExamples, example));
      tally.rejectedExamples.forEach(example -> keep(sum.rejectedExamples, example));
    }
    return sum;
  }

  public void addCounted() {
    counted++;
  }

  public void addCounted(boolean isRetraction) {
    counted++;
    retractions += isRetraction ? 1 : 0;
  }

  /** Counts some sales, of which {@code retracting} take an earlier one back. */
  public void addCounted(long sales, long retracting) {
    counted += sales;
    retractions += retracting;
  }

  public void add(LateSale sale) {
    late++;
    retractions += sale.sale().retraction() ? 1 : 0;
    keep(lateExamples, sale);
  }

  public void add(RejectedRecord record) {
    rejected++;
    byReason.merge(record.reason(), 1L, Long::sum);
    if (record.reason() != Rejection.Reason.FILTERED) {
      keep(rejectedExamples, record);
    } else if (filteredExample == null) {
      filteredExample = record.detail();
    }
  }

  public void add(Changes more) {
    changes = changes.plus(more);
  }

  /** Notes a sale with no key that was counted beside another with the same shop and id. */
  public void addReusedId(String shopId, Place place) {
    if (reusedId == null) {
      reusedId = new ReusedId(shopId, place.key());
    }
  }

  /** The first such sale that was seen. Only one of the same minute of event time is. */
  public Optional<ReusedId> reusedId() {
    return Optional.ofNullable(reusedId);
  }

  public void add(FastClock clock) {
    if (fastClocks.size() < FAST_CLOCKS) {
      fastClocks.putIfAbsent(clock.shopId(), clock);
    }
  }

  /** The first of each shop, for the first shops. */
  public List<FastClock> fastClocks() {
    return List.copyOf(fastClocks.values());
  }

  /** The detail of the first record that was filtered. */
  public Optional<String> filteredExample() {
    return Optional.ofNullable(filteredExample);
  }

  public void addShortened(long records) {
    shortened += records;
  }

  /** The rejected records of which the topic would take only the start. */
  public long shortened() {
    return shortened;
  }

  public Counts counts() {
    return new Counts(
        counted + late + rejected,
        counted,
        late,
        rejected,
        retractions,
        byReason.getOrDefault(Rejection.Reason.FILTERED, 0L),
        changes);
  }

  /** The reason for which more than half of all were rejected. */
  public Optional<Rejection.Reason> mainReason() {
    return byReason.entrySet().stream()
        .filter(each -> 2 * each.getValue() > counts().read())
        .map(Map.Entry::getKey)
        .findAny();
  }

  public List<LateSale> lateExamples() {
    return List.copyOf(lateExamples);
  }

  /** These leave out filtered records, which are no faults. */
  public List<RejectedRecord> rejectedExamples() {
    return List.copyOf(rejectedExamples);
  }

  private static <T> void keep(List<T> examples, T example) {
    if (examples.size() < EXAMPLES) {
      examples.add(example);
    }
  }
}
