package dev.shopwindow.producer.replay;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** For each shop's business day, what it has already and what a load would do to it. */
final class SharedDays {
  /** It bounds the memory that a wrongly mapped column can take. Further days are not compared. */
  private static final int MAX_DAYS = 50_000;

  private static final int MAX_LISTED = 10;

  enum Share {
    /** Sales of the load that the topic does not have. */
    ADDED,
    /** Sales on the topic that the load repeats or replaces. */
    MATCHED,
    /** Sales on the topic that the load leaves as they are. */
    OTHER,
    /** Those of the others that were made of the same files. */
    OF_ANOTHER_READING,
    /** Sales on the topic that the load would replace with what seems to be another order. */
    LOST,
    /** All that the consumer has counted. */
    COUNTED
  }

  private record ShopDay(String shop, LocalDate day) {}

  /** A number of sales, and their money in each currency. */
  private static final class Takings {
    private final Map<@Nullable String, BigDecimal> money = new TreeMap<>(Currencies.ORDER);
    private long count;

    void add(@Nullable String currency, BigDecimal total, long sales) {
      money.merge(currency, total, BigDecimal::add);
      count += sales;
    }

    @Override
    public String toString() {
      return money.entrySet().stream()
          .map(sum -> Figures.money(sum.getValue(), sum.getKey()))
          .collect(Collectors.joining(" and ", "", " in " + Figures.count(count, "sale")));
    }
  }

  private final Map<ShopDay, Map<Share, Takings>> days =
      new TreeMap<>(Comparator.comparing(ShopDay::shop, Ids.ORDER).thenComparing(ShopDay::day));
  private final Map<String, BusinessCalendar> calendars = new HashMap<>();
  private final BusinessCalendar usual;
  private boolean hasUnknownSources;

  SharedDays(ZoneId zone) {
    this.usual = new BusinessCalendar(zone, LocalTime.MIDNIGHT);
  }

  /** Call this before adding any sale, since it also tells the shop's calendar. */
  void addCounted(DayTotal day) {
    if (day.calendar() != null) {
      calendars.put(day.shopId(), day.calendar());
    }
    takings(new ShopDay(day.shopId(), day.day()), Share.COUNTED)
        .add(day.currency(), day.totalCost(), day.count());
  }

  void add(Share share, List<Sale> sales) {
    for (Sale sale : sales) {
      takings(new ShopDay(sale.shopId(), dayOf(sale)), share)
          .add(sale.currency(), sale.totalCost(), sale.count());
    }
  }

  LocalDate dayOf(Sale sale) {
    return calendars.getOrDefault(sale.shopId(), usual).dayOf(sale.transactionTimestamp());
  }

  private Takings takings(ShopDay day, Share share) {
    if (days.size() >= MAX_DAYS && !days.containsKey(day)) {
      return new Takings();
    }
    return days.computeIfAbsent(day, unused -> new EnumMap<>(Share.class))
        .computeIfAbsent(share, unused -> new Takings());
  }

  boolean isEmpty() {
    return days.isEmpty();
  }

  /** For a topic that was read only in part: what was counted and not met is among the others. */
  void takeUnseenSalesForOthers() {
    for (Map<Share, Takings> day : days.values()) {
      Takings unmatched = day.remove(Share.COUNTED);
      if (unmatched == null) {
        continue;
      }
      Takings matched = day.getOrDefault(Share.MATCHED, new Takings());
      matched.money.forEach((currency, total) -> unmatched.add(currency, total.negate(), 0));
      unmatched.count -= matched.count;
      if (unmatched.count > countOf(day, Share.OTHER)) {
        day.put(Share.OTHER, unmatched);
        hasUnknownSources |= has(day, Share.ADDED);
      }
    }
  }

  /** Whether a day that the load adds to has sales whose records were not seen. */
  boolean hasUnknownSources() {
    return hasUnknownSources;
  }

  boolean hasAny(Share share) {
    return days.values().stream().anyMatch(day -> has(day, share));
  }

  /** A table of the days on which sales could count twice, or "". */
  String shared() {
    // Another --zone or --date-order may have put the same sales on another day.
    Set<String> growing =
        days.entrySet().stream()
            .filter(day -> has(day.getValue(), Share.ADDED))
            .map(day -> day.getKey().shop)
            .collect(Collectors.toSet());
    return table(
        (shop, day) ->
            (has(day, Share.ADDED) && has(day, Share.OTHER))
                || (has(day, Share.OF_ANOTHER_READING) && growing.contains(shop)),
        List.of(Map.entry("Has already", Share.OTHER), Map.entry("This load adds", Share.ADDED)));
  }

  /** A table of the days that would lose sales, or "". */
  String losing() {
    return table((shop, day) -> has(day, Share.LOST), List.of(Map.entry("Would lose", Share.LOST)));
  }

  private String table(
      BiPredicate<String, Map<Share, Takings>> isListed, List<Map.Entry<String, Share>> shares) {
    List<Table.Column> columns = new ArrayList<>(List.of(Table.left("Shop"), Table.left("Day")));
    shares.forEach(share -> columns.add(Table.right(share.getKey())));
    Table table = new Table(columns);
    var listed =
        days.entrySet().stream()
            .filter(day -> isListed.test(day.getKey().shop, day.getValue()))
            .toList();
    for (var day : listed.subList(0, Math.min(MAX_LISTED, listed.size()))) {
      List<String> cells = new ArrayList<>(List.of(day.getKey().shop, day.getKey().day.toString()));
      shares.forEach(
          share -> cells.add(Objects.toString(day.getValue().get(share.getValue()), "nothing")));
      table.add(cells);
    }
    String rest =
        listed.size() > MAX_LISTED
            ? "\n  and " + Figures.count(listed.size() - MAX_LISTED) + " more"
            : "";
    return table.isEmpty()
        ? ""
        : table
            .lines()
            .map(line -> "  " + line.strip())
            .collect(Collectors.joining("\n", "", rest));
  }

  private static boolean has(Map<Share, Takings> day, Share share) {
    return countOf(day, share) > 0;
  }

  private static long countOf(Map<Share, Takings> day, Share share) {
    Takings takings = day.get(share);
    return takings == null ? 0 : takings.count;
  }
}
