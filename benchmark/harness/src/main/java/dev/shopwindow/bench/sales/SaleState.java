package dev.shopwindow.bench.sales;

import java.time.Duration;

/**
 * A sale as one record tells of it. A keyed sale that changes has two states.
 *
 * <p>A record's number is that of its sale. The second state's number is higher by the count of all
 * sales.
 */
record SaleState(long sale, int version, long time, int shop, long cents, boolean cancelled) {
  private static final Duration CLOCK_ERROR = Duration.ofMinutes(3);

  /** Whether a sale changes, if it has a key. None that does is broken or retried. */
  static boolean changes(long sale) {
    return sale % 10 == 7;
  }

  /** The number of the record that tells how a keyed sale last stood. */
  static long lastRecordOf(Sales sales, long sale) {
    return changes(sale) ? sales.count() + sale : sale;
  }

  static SaleState of(Sales sales, long record) {
    long sale = record % sales.count();
    long time = sales.time(sale);
    int shop = sales.shop(sale);
    long cents = sales.cents(sale);
    if (record == sale) {
      return new SaleState(sale, 1, time, shop, cents, false);
    }
    return switch ((int) (sale / 10 % 10)) {
      case 0 -> new SaleState(sale, 2, time, shop, cents, true);
      case 1 -> new SaleState(sale, 2, time, 1 + shop % sales.shops(), cents, false);
      case 2 -> new SaleState(sale, 2, time - CLOCK_ERROR.toMillis(), shop, cents, false);
      default -> new SaleState(sale, 2, time, shop, cents - cents / 10, false);
    };
  }

  void addTo(Totals totals) {
    if (!cancelled) {
      totals.add(Totals.Key.of(time, shop), new Totals.Sum(cents, 1));
    }
  }
}
