package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.input.Meter;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.LoadLimits;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Brings the rows of each key together, wherever they stand, and makes one record of its newest
 * state. The rows are sorted on disk, so only one order is in memory at a time.
 */
final class KeyedOrders {
  /** A receipt may stay open over midnight, but not for this long. */
  private static final Duration LONGEST_RECEIPT = Duration.ofHours(8);

  private static final RowOutcome REPLACED = leftOut("replaced by a newer state of the same order");
  private static final RowOutcome INCOMPLETE = leftOut("in an order with an unreadable row");
  private static final RowOutcome TOO_LARGE = leftOut("in an order that is too large");

  /** What is said of some orders: how many, and the key of the first. */
  private record Remark(String example, long orders) {}

  private final ExternalSort<OrderRow> rows;
  private final LoadRecords records;
  private final Books books;
  private final ZoneId zone;
  private final Map<String, Remark> remarks = new LinkedHashMap<>();
  private String ifNumbersRestart = "";
  private String receiptOfUnknownShop = "";
  private @Nullable OrderState current;
  private @Nullable OrderState newest;

  KeyedOrders(Scratch scratch, LoadRecords records, Books books, ZoneId zone) {
    this.rows =
        new ExternalSort<>(
            scratch, new OrderRow.OnDisk(), OrderRow.BY_STATE, ExternalSort.USUAL_MEMORY);
    this.records = records;
    this.books = books;
    this.zone = zone;
  }

  private static RowOutcome leftOut(String reason) {
    return new RowOutcome(RowOutcome.Treatment.LEFT_OUT, reason, "");
  }

  void beginTable(RowKeys keys) {
    if (keys.isMapped()) {
      ifNumbersRestart = ". If receipt numbers restart each day, give " + keys.optionWithTheDay();
    }
  }

  void add(OrderRow row) {
    rows.add(row);
  }

  /** After the last file: books the rows, and adds the orders to the records. */
  void finish(Meter meter) {
    rows.forEach(
        row -> {
          meter.throwIfStopped();
          gather(row);
        });
    endState();
    endKey();
    remarks.forEach(
        (text, remark) ->
            meter.say(
                "Order %s%s: %s."
                    .formatted(
                        Printable.quoted(remark.example),
                        remark.orders == 1
                            ? ""
                            : " and " + Figures.count(remark.orders - 1) + " more",
                        text)));
  }

  private void gather(OrderRow row) {
    // An unreadable row with no shop comes before that receipt's orders, and may be of any of them.
    if (row.name().key().isEmpty()) {
      receiptOfUnknownShop = row.name().receipt();
      return;
    }
    if (current == null || !current.takes(row)) {
      endState();
      current = new OrderState(row);
    }
    current.add(row);
    if (row.name().receipt().equals(receiptOfUnknownShop)) {
      current.markUnreadable();
    }
    if (current.hasTooManyLines()) {
      leaveOut(current, TOO_LARGE);
    }
  }

  private void endState() {
    OrderState state = current;
    if (state == null || state.hasNoChosenRow()) {
      return;
    }
    if (newest != null && !newest.key().name().equals(state.key().name())) {
      endKey();
    }
    newest = newest == null ? state : newerOf(newest, state);
  }

  /** The consumer's rule, but that a file with only an order's refund does not replace its sale. */
  private OrderState newerOf(OrderState earlier, OrderState later) {
    boolean earlierHolds = later.isOutdatedBy(earlier) || earlier.refunds(later);
    OrderState newer = earlierHolds ? earlier : later;
    OrderState older = earlierHolds ? later : earlier;
    if (newer.has(OrderRow.Kind.UNREADABLE)) {
      // The older state is held back too, since the topic may have a newer one.
      older.drain(newer::add);
    } else if (newer.refunds(older)) {
      newer.continueFrom(older);
    } else if (!older.isOutdatedBy(newer) && areOfOtherDays(newer, older)) {
      books.addDoubtfulOrder();
      remark(newer, "it replaces an order of another day that has the same key" + ifNumbersRestart);
    }
    leaveOut(older, REPLACED);
    return newer;
  }

  private boolean areOfOtherDays(OrderState one, OrderState other) {
    Set<LocalDate> days = daysOf(one);
    Set<LocalDate> others = daysOf(other);
    return !days.isEmpty() && !others.isEmpty() && Collections.disjoint(days, others);
  }

  private Set<LocalDate> daysOf(OrderState state) {
    return state
        .timesOfSales()
        .map(time -> LocalDate.ofInstant(time, zone))
        .collect(Collectors.toSet());
  }

  private void endKey() {
    OrderState order = newest;
    newest = null;
    if (order == null) {
      return;
    }
    List<Sale> lines = order.lines();
    if (order.has(OrderRow.Kind.UNREADABLE)) {
      if (!lines.isEmpty() || order.has(OrderRow.Kind.CANCELLED)) {
        remark(
            order,
            "it is not sent, since a part of an order would replace the whole. Mend its unreadable row");
      }
      leaveOut(order, INCOMPLETE);
    } else if (lines.isEmpty() && !order.hasTooManyLines()) {
      records.addRemoval(order.key(), order.shop().isEmpty() ? order.key().name() : order.shop());
      books.addRemoval();
    } else if (order.hasTooManyLines() || !records.addOrder(order.key(), lines)) {
      books.addDoubtfulOrder();
      remark(
          order,
          "it is not sent, since one record holds at most 1 MB and %s. Check that the key names one receipt"
              .formatted(Figures.count(LoadLimits.RECORD_SALES, "sale")));
      leaveOut(order, TOO_LARGE);
    } else {
      book(order);
    }
  }

  private void book(OrderState order) {
    LongSummaryStatistics seconds =
        order.timesOfSales().mapToLong(Instant::getEpochSecond).summaryStatistics();
    if (seconds.getCount() > 1
        && seconds.getMax() - seconds.getMin() > LONGEST_RECEIPT.toSeconds()
        && daysOf(order).size() > 1) {
      remark(order, "its sales are of several days, and are sent as one order" + ifNumbersRestart);
    }
    if (order.has(OrderRow.Kind.NOT_CHOSEN)) {
      remark(
          order,
          "--where or --where-not leaves out some of its rows, and the rest replace the whole order");
    }
    books.addOrder();
    order.drain(row -> books.addRow(row.sales(), row.verdict()));
  }

  private void leaveOut(OrderState order, RowOutcome why) {
    order.drain(row -> books.leaveOut(why, row.sales()));
  }

  private void remark(OrderState order, String text) {
    remarks.merge(
        text,
        new Remark(order.key().name(), 1),
        (before, one) -> new Remark(before.example, before.orders + 1));
  }
}
