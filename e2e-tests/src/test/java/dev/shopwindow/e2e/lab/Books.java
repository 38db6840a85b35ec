package dev.shopwindow.e2e.lab;

import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.e2e.lab.Till.Entry;
import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.DuckDb;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Holds each of the product's results against the till's journal, which it sums in whole cents. */
record Books(Rig rig, List<Entry> journal) {
  static final Duration WINDOW = Duration.ofMinutes(10);
  static final Duration WATERMARK = Duration.ofMinutes(30);

  /** What a shop took in a window or on a day, both of which {@code key} can name. */
  private record Figure(String key, BigDecimal money, long sales) {
    Figure {
      money = money.setScale(4);
    }

    static Figure of(Object period, String shop, BigDecimal money, long sales) {
      return new Figure(period + " " + shop, money, sales);
    }

    static Figure of(Total total) {
      return of(total.windowStart(), total.shopId(), total.totalCost(), total.count());
    }

    static Figure of(DayTotal day) {
      return of(day.day(), day.shopId(), day.totalCost(), day.count());
    }

    /** A row of SQL has the period, the shop, the money and the sales. */
    static Figure of(String row) {
      String[] values = row.split("[| ]", -1);
      return of(values[0], values[1], new BigDecimal(values[2]), Long.parseLong(values[3]));
    }

    static Figure sum(String key, List<Entry> sales) {
      long cents = sales.stream().mapToLong(entry -> entry.sign() * entry.sale().cents()).sum();
      return new Figure(
          key, BigDecimal.valueOf(cents, 2), sales.stream().mapToLong(Entry::sign).sum());
    }

    boolean holdsAnything() {
      return sales != 0 || money.signum() != 0;
    }
  }

  /**
   * Every total that the run has published was right as of its micro-batch. So a wrong total is
   * also found if a later batch or a reset has mended it.
   */
  void checkHistory() {
    Map<Long, Progress> batches =
        rig.published(rig.topics.progress(), Progress.class).stream()
            .collect(toMap(Progress::batch, progress -> progress, (first, retried) -> retried));
    Set<String> late =
        rig.published(rig.topics.late(), LateSale.class).stream()
            .map(sale -> sale.partition() + ":" + sale.offset() + ":" + sale.sale().count())
            .collect(toSet());
    Map<Boolean, List<Entry>> byLateness =
        journal.stream()
            .collect(
                partitioningBy(
                    entry ->
                        late.contains(
                            entry.partition() + ":" + entry.offset() + ":" + entry.sign())));
    assertThat(byLateness.get(true))
        .as("sales that were called late while their window was open")
        .allMatch(
            entry -> !windowStart(entry).plus(WINDOW).plus(WATERMARK).isAfter(entry.newestSent()));

    Map<Long, Map<String, Figure>> published = new TreeMap<>();
    rig.published(rig.topics.totals(), Total.class)
        .forEach(total -> keep(published, total.batch(), Figure.of(total)));
    rig.published(rig.topics.days(), DayTotal.class)
        .forEach(day -> keep(published, day.batch(), Figure.of(day)));
    Map<String, List<Entry>> salesByKey =
        new HashMap<>(journal.stream().collect(groupingBy(Books::dayKey)));
    salesByKey.putAll(byLateness.get(false).stream().collect(groupingBy(Books::windowKey)));
    published.keySet().retainAll(batches.keySet());
    published.forEach(
        (batch, figures) -> {
          Map<Integer, Long> ends = batches.get(batch).endOffsets();
          for (Figure figure : figures.values()) {
            List<Entry> read =
                salesByKey.getOrDefault(figure.key(), List.of()).stream()
                    .filter(entry -> entry.offset() < ends.get(entry.partition()))
                    .toList();
            assertThat(figure)
                .as("a total of batch %d", batch)
                .isEqualTo(Figure.sum(figure.key(), read));
          }
        });
  }

  private static void keep(Map<Long, Map<String, Figure>> published, long batch, Figure figure) {
    published.computeIfAbsent(batch, unused -> new HashMap<>()).put(figure.key(), figure);
  }

  /** No total is missing, once the consumer has read everything. */
  void checkWindowsAndDays() {
    check(
        "totals --include-late",
        rig.totals("--include-late").stream().map(Figure::of),
        Books::windowKey);
    check("days", rig.days().stream().map(Figure::of), Books::dayKey);
  }

  /** Whether a report has got as far as the journal. A change may leave the count as it was. */
  boolean isAllIn(Outcome report) {
    List<Total> lines = report.records(Total.class);
    BigDecimal money =
        lines.stream().map(Total::totalCost).reduce(BigDecimal.ZERO, BigDecimal::add);
    return new Figure("", money, lines.stream().mapToLong(Total::count).sum())
        .equals(Figure.sum("", journal));
  }

  /** Checks what {@code report --format json} has printed. */
  void checkReport(Outcome report) {
    Stream<Figure> lines =
        report.records(Total.class).stream()
            .map(
                line ->
                    Figure.of(
                        LocalDate.ofInstant(line.windowStart(), UTC),
                        line.shopId(),
                        line.totalCost(),
                        line.count()));
    check("report", lines, Books::dayKey);
  }

  void checkArchive() throws SQLException {
    String sql =
        "SELECT date, shopId, sum(totalCost), sum(if(retraction, -1, 1)) FROM sales GROUP BY ALL";
    check(
        "the archive's files",
        DuckDb.query(rig.dataDir.resolve("archive"), sql).stream().map(Figure::of),
        Books::dayKey);
  }

  void checkTables(DatabaseServer database) throws SQLException {
    String windows =
        "SELECT to_char(window_start, 'YYYY-MM-DD\"T\"HH24:MI:SSZ'), shop_id, total_cost, sales FROM shopwindow_totals";
    String days = "SELECT business_day, shop_id, total_cost, sales FROM shopwindow_days";
    check(
        "the table of totals", database.query(windows).stream().map(Figure::of), Books::windowKey);
    check("the table of days", database.query(days).stream().map(Figure::of), Books::dayKey);
  }

  private void check(String what, Stream<Figure> figures, Function<Entry, String> keyOf) {
    Map<String, Figure> sold = new HashMap<>();
    journal.stream()
        .collect(groupingBy(keyOf))
        .forEach((key, sales) -> sold.put(key, Figure.sum(key, sales)));
    sold.values().removeIf(figure -> !figure.holdsAnything());
    var difference =
        Maps.difference(
            figures.filter(Figure::holdsAnything).collect(toMap(Figure::key, figure -> figure)),
            sold);
    assertThat(difference.areEqual())
        .withFailMessage(
            () ->
                "%s (left) differs from the till's journal (right): %.1000s"
                    .formatted(what, difference))
        .isTrue();
  }

  private static Instant windowStart(Entry entry) {
    long second = entry.sale().time().getEpochSecond();
    return Instant.ofEpochSecond(second - second % WINDOW.toSeconds());
  }

  private static String windowKey(Entry entry) {
    return windowStart(entry) + " " + entry.sale().shop();
  }

  private static String dayKey(Entry entry) {
    return LocalDate.ofInstant(entry.sale().time(), UTC) + " " + entry.sale().shop();
  }
}
