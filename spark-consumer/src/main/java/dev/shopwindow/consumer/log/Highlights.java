package dev.shopwindow.consumer.log;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Ids;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The totals of a batch that are worth printing: all of a small batch, the top of a large one. */
public final class Highlights {
  private static final int SMALL_BATCH_TOTALS = 100;
  private static final int SMALL_BATCH_SHOPS = 20;
  private static final int TOP = 10;
  private static final Comparator<Total> INTEREST =
      Comparator.comparing(Total::windowStart).thenComparing(Total::totalCost);

  private final Queue<Total> kept = new PriorityQueue<>(INTEREST);
  private final NavigableMap<String, List<DayTotal>> days = new TreeMap<>(Ids.ORDER);
  private long count;
  private @Nullable DayTotal belowZero;

  /**
   * What one task's highlights hold, on their way to the driver's.
   *
   * @param count the number of all its totals, also those that were not kept
   */
  public record Excerpt(List<Total> totals, long count, List<DayTotal> days)
      implements Serializable {}

  public Excerpt excerpt() {
    return new Excerpt(
        List.copyOf(kept),
        count,
        Stream.concat(Stream.ofNullable(belowZero), days.values().stream().flatMap(List::stream))
            .toList());
  }

  public void add(Excerpt excerpt) {
    excerpt.totals().forEach(this::add);
    count += excerpt.count() - excerpt.totals().size();
    excerpt.days().forEach(this::add);
  }

  /** Keeps the newest day of each of the first shops. */
  public void add(DayTotal day) {
    if (day.count() < 0) {
      belowZero = day;
    } else if (belowZero != null && belowZero.key().equals(day.key())) {
      belowZero = null;
    }
    List<DayTotal> ofShop = days.computeIfAbsent(day.shopId(), shop -> new ArrayList<>());
    ofShop.removeIf(known -> known.day().isBefore(day.day()) || known.key().equals(day.key()));
    if (ofShop.isEmpty() || ofShop.get(0).day().equals(day.day())) {
      ofShop.add(day);
    }
    if (days.size() > SMALL_BATCH_SHOPS + 1) {
      days.pollLastEntry();
    }
  }

  List<DayTotal> newestDays() {
    return days.values().stream()
        .limit(SMALL_BATCH_SHOPS)
        .flatMap(List::stream)
        .sorted(DayTotal.ORDER)
        .toList();
  }

  /** One of the days that have had more sales retracted than counted. */
  Optional<DayTotal> dayBelowZero() {
    return Optional.ofNullable(belowZero);
  }

  boolean hasDaysOfMoreShops() {
    return days.size() > SMALL_BATCH_SHOPS;
  }

  public void add(Total total) {
    count++;
    kept.add(total);
    if (kept.size() > SMALL_BATCH_TOTALS) {
      kept.remove();
    }
  }

  long count() {
    return count;
  }

  /** The totals that were kept: the newest window first, and within a window the largest. */
  List<Total> newestFirst() {
    return kept.stream().sorted(INTEREST.reversed()).toList();
  }

  List<Total> shown() {
    boolean small =
        count <= SMALL_BATCH_TOTALS
            && kept.stream().map(Total::shopId).distinct().count() <= SMALL_BATCH_SHOPS;
    return newestFirst().stream().limit(small ? count : TOP).sorted(Total.ORDER).toList();
  }
}
