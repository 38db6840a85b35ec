package dev.shopwindow.bench.sales;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Figures;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sum and a count for each window and shop. */
public final class Totals {
  private static final int DIFFERENCES_SHOWN = 5;

  private final Map<Key, Sum> sums = new HashMap<>();

  /** One shop in one window. */
  public record Key(Instant window, int shop) {
    /** {@code time} is any moment of the window, as epoch milliseconds. */
    static Key of(long time, int shop) {
      return new Key(Instant.ofEpochMilli(time - time % Sales.WINDOW.toMillis()), shop);
    }

    @Override
    public String toString() {
      return "shop " + shop + " at " + window;
    }
  }

  /** Money, and the number of sales that make it up. */
  public record Sum(long cents, long count) {
    /** What is left of a total when all its sales have been taken back. */
    public static final Sum NOTHING = new Sum(0, 0);

    Sum plus(Sum other) {
      return new Sum(cents + other.cents, count + other.count);
    }

    @Override
    public String toString() {
      return BigDecimal.valueOf(cents, 2) + " from " + Figures.count(count, "sale");
    }
  }

  void add(Key key, Sum sum) {
    sums.merge(key, sum, Sum::plus);
  }

  /** A published total is absolute, so the newest counts. */
  public void replace(Key key, Sum sum) {
    if (sum.equals(Sum.NOTHING)) {
      sums.remove(key);
    } else {
      sums.put(key, sum);
    }
  }

  public Totals plus(Totals others) {
    Totals both = new Totals();
    sums.forEach(both::add);
    others.sums.forEach(both::add);
    return both;
  }

  public int size() {
    return sums.size();
  }

  /** Fails if any total is wrong, missing or too many. */
  public void requireEqualTo(Totals known, String who) {
    List<Key> wrong =
        Stream.concat(known.sums.keySet().stream(), sums.keySet().stream())
            .filter(key -> !Objects.equals(sums.get(key), known.sums.get(key)))
            .distinct()
            .sorted(Comparator.comparing(Key::window).thenComparing(Key::shop))
            .toList();
    if (!wrong.isEmpty()) {
      throw Failure.of(
          wrong.stream()
              .limit(DIFFERENCES_SHOWN)
              .map(
                  key ->
                      "%n  %s is %s, and should be %s".formatted(key, show(key), known.show(key)))
              .collect(
                  Collectors.joining(
                      "", who + " got " + Figures.count(wrong.size(), "total") + " wrong:", "")));
    }
  }

  private String show(Key key) {
    return Objects.toString(sums.get(key), "absent");
  }
}
