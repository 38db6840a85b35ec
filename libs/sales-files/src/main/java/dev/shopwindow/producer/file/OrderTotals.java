package dev.shopwindow.producer.file;

import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.rows.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Counts an order's total once, and shares it among its lines to the cent. */
final class OrderTotals {
  private static final int MAX_LINES = 1_000;

  private final SaleReader reader;
  private final Mapping mapping;
  private final RowKeys keys;
  private final Optional<Integer> likelyOrderColumn;
  private final boolean nested;
  private final Consumer<Entry> next;
  private final BiConsumer<Row, String> remarks;
  private final Occurrences orders = new Occurrences();
  private final List<Entry> lines = new ArrayList<>();
  private long order;

  OrderTotals(
      SaleReader reader,
      RowKeys keys,
      Optional<Integer> likelyOrderColumn,
      Consumer<Entry> next,
      BiConsumer<Row, String> remarks) {
    this.reader = reader;
    this.keys = keys;
    this.mapping = reader.layout().mapping();
    this.likelyOrderColumn = likelyOrderColumn;
    this.nested = reader.layout().columns().hasAList();
    this.next = next;
    this.remarks = remarks;
  }

  void add(Entry line) {
    long its = orderOf(line);
    if (its != order || lines.size() == MAX_LINES) {
      flush();
    }
    order = its;
    lines.add(line);
  }

  private long orderOf(Entry line) {
    Row row = line.row();
    List<String> parts =
        new ArrayList<>(
            List.of(OrderSample.nameOf(row, mapping), mapping.cell(row, Role.TOTAL).text()));
    if (mapping.cell(row, Role.ORDER).isEmpty()) {
      likelyOrderColumn.ifPresent(column -> parts.add(row.cell(column).text()));
      // The items of a JSON object all have its line.
      parts.add(nested ? Long.toString(row.line()) : "");
    } else {
      parts.add(reader.times().dayOf(row));
    }
    // Each state of an order has the whole total.
    parts.add(keys.stateOf(row));
    // A payment that failed and the one that followed it each have the whole total.
    if (line.verdict().treatment() == RowOutcome.Treatment.LEFT_OUT) {
      parts.add(line.verdict().reason());
    }
    return OrderSample.hash(String.join("\0", parts));
  }

  /** Hands on the lines that it holds. */
  void flush() {
    if (lines.isEmpty()) {
      return;
    }
    if (orders.add(order) == 1) {
      share(lines.get(0));
    } else {
      remarks.accept(
          lines.get(0).row(),
          "the order began further up, and its earlier lines have all of its money");
      lines.forEach(line -> next.accept(line.withMoney(BigDecimal.ZERO, BigDecimal.ZERO)));
    }
    lines.clear();
  }

  private void share(Entry first) {
    BigDecimal total = first.sale().totalCost();
    List<BigDecimal> weights = weights();
    BigDecimal all = weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal weighed = BigDecimal.ZERO;
    BigDecimal given = BigDecimal.ZERO;
    for (int i = 0; i < lines.size(); i++) {
      // Rounding the running sum leaves no cent over.
      weighed = weighed.add(weights.get(i));
      BigDecimal due = total.multiply(weighed).divide(all, total.scale(), RoundingMode.HALF_UP);
      next.accept(
          lines.get(i).withMoney(due.subtract(given), i == 0 ? first.refund() : BigDecimal.ZERO));
      given = due;
    }
  }

  /** By price times quantity, failing that by quantity, and failing that evenly. */
  private List<BigDecimal> weights() {
    List<BigDecimal> prices =
        lines.stream()
            .map(Entry::row)
            .flatMap(
                row ->
                    reader
                        .money()
                        .listPrice(mapping.cell(row, Role.PRICE), mapping.cell(row, Role.QUANTITY))
                        .stream())
            .toList();
    return Stream.of(prices, lines.stream().map(line -> line.sale().amount().abs()).toList())
        .filter(
            weights ->
                weights.size() == lines.size()
                    && weights.stream()
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .abs()
                            .compareTo(BigDecimal.ONE)
                        >= 0)
        .findFirst()
        .orElse(Collections.nCopies(lines.size(), BigDecimal.ONE));
  }
}
