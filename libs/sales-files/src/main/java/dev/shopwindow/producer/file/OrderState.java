package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.producer.file.internal.LoadLimits;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An order as one file, one JSON object or one version has it. */
final class OrderState {
  private final OrderRow first;
  private final Set<OrderRow.Kind> kinds = EnumSet.noneOf(OrderRow.Kind.class);
  private final List<OrderRow> sold = new ArrayList<>();
  private long lineCount;

  OrderState(OrderRow first) {
    this.first = first;
  }

  boolean takes(OrderRow row) {
    return OrderRow.BY_STATE.compare(first, row) == 0;
  }

  void add(OrderRow row) {
    kinds.add(row.kind());
    lineCount += row.sales().size();
    if (row.kind() == OrderRow.Kind.SALE) {
      sold.add(row);
    }
  }

  void markUnreadable() {
    kinds.add(OrderRow.Kind.UNREADABLE);
  }

  SaleKey key() {
    return new SaleKey(first.name().key(), first.version(), 0);
  }

  String shop() {
    return first.shop();
  }

  boolean has(OrderRow.Kind kind) {
    return kinds.contains(kind);
  }

  boolean hasNoChosenRow() {
    return kinds.equals(Set.of(OrderRow.Kind.NOT_CHOSEN));
  }

  boolean hasTooManyLines() {
    return lineCount > LoadLimits.RECORD_SALES;
  }

  boolean isOutdatedBy(OrderState earlier) {
    BigDecimal own = first.version();
    BigDecimal other = earlier.first.version();
    return own != null && other != null && own.compareTo(other) < 0;
  }

  List<Sale> lines() {
    return sold.stream().flatMap(row -> row.sales().stream()).toList();
  }

  /** Hands over the rows that are sales, and keeps none of them. */
  void drain(Consumer<OrderRow> action) {
    sold.forEach(action);
    sold.clear();
  }

  /** Whether it is only the later refund of an order that another file has. */
  boolean refunds(OrderState order) {
    return first.file() != order.first.file()
        && !sold.isEmpty()
        && lines().stream().allMatch(line -> line.totalCost().signum() < 0)
        && order.timesOfSales().anyMatch(start()::isAfter);
  }

  /** Takes over an order's rows from before its own, and leaves it those that it has itself. */
  void continueFrom(OrderState order) {
    Instant start = start();
    Predicate<OrderRow> isEarlier = row -> timeOf(row).isBefore(start);
    List<OrderRow> earlier = order.sold.stream().filter(isEarlier).toList();
    order.sold.removeIf(isEarlier);
    sold.addAll(0, earlier);
    lineCount += earlier.stream().mapToLong(row -> row.sales().size()).sum();
    kinds.addAll(order.kinds);
  }

  /** Without refunds, which may come at any time. */
  Stream<Instant> timesOfSales() {
    return sold.stream()
        .filter(row -> row.sales().get(0).totalCost().signum() > 0)
        .map(OrderState::timeOf);
  }

  private Instant start() {
    return sold.stream().map(OrderState::timeOf).min(Instant::compareTo).orElseThrow();
  }

  private static Instant timeOf(OrderRow row) {
    return row.sales().get(0).transactionTimestamp();
  }
}
