package dev.shopwindow.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.layout.ColumnLookup;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Some whole orders from all over a table, chosen by their hash, so that their lines need not be
 * neighbours. Without an order column, the rows of one shop and time stand in for an order.
 */
final class OrderSample {
  private static final int MAX_ORDERS = 2_000;
  private static final int MAX_LINES = 20;
  private static final int MAX_NUMBER = 100;

  /** What a line says about money. */
  record Line(int product, Cell quantity, Cell price, Cell total, Cell discount, Cell refund) {}

  /** {@code cells} are the hashes of its first row's. */
  private record Order(long hash, List<Integer> cells, List<Line> lines) {}

  private final Mapping mapping;
  private final SaleTimes times;
  private final Map<Long, Order> orders = new HashMap<>();

  /** For each column, how much more often a further line has the cell of its first than another. */
  private final int[] alike;

  private long mask;

  OrderSample(Mapping mapping, SaleTimes times) {
    this.mapping = mapping;
    this.times = times;
    this.alike = new int[mapping.header().cells().size()];
  }

  static long hash(String text) {
    return MurmurHash3.hash128x64(text.getBytes(UTF_8))[0];
  }

  /** What the lines of an order share, but for the day. */
  static String nameOf(Row row, Mapping mapping) {
    String order = mapping.cell(row, Role.ORDER).text();
    String time =
        order.isEmpty()
            ? mapping.cell(row, Role.DATE).text() + "\0" + mapping.cell(row, Role.TIME).text()
            : "";
    return order + "\0" + time + "\0" + mapping.cell(row, Role.SHOP).text();
  }

  void add(Row row) {
    long hash = hash(nameOf(row, mapping));
    if ((hash & mask) != 0) {
      return;
    }
    // Many tills number each day's receipts from 1.
    long key = mapping.has(Role.ORDER) ? hash + hash(times.dayOf(row)) : hash;
    Order order =
        orders.computeIfAbsent(key, unused -> new Order(hash, hashesOf(row), new ArrayList<>()));
    if (order.lines.size() < MAX_LINES) {
      order.lines.add(
          new Line(
              mapping.cell(row, Role.PRODUCT).text().hashCode(),
              number(row, Role.QUANTITY),
              number(row, Role.PRICE),
              number(row, Role.TOTAL),
              number(row, Role.DISCOUNT),
              number(row, Role.REFUND)));
      if (order.lines.size() > 1 && number(row, Role.TOTAL).equals(order.lines.get(0).total())) {
        Arrays.setAll(
            alike,
            column ->
                alike[column]
                    + (order.cells.get(column) == row.cell(column).text().hashCode() ? 1 : -1));
      }
    }
    if (orders.size() > MAX_ORDERS) {
      mask = 2 * mask + 1;
      orders.values().removeIf(each -> (each.hash & mask) != 0);
    }
  }

  List<List<Line>> orders() {
    return orders.values().stream().map(Order::lines).toList();
  }

  /** A column that is alike on an order's lines, and differs from order to order. */
  Optional<Integer> likelyOrderColumn(ColumnLookup columns) {
    return columns
        .where(
            column ->
                alike[column] >= 0
                    && !columns.isInList(column)
                    && !mapping.columns().containsValue(column))
        .stream()
        .filter(column -> 2 * valuesIn(column) > orders.size())
        .max(Comparator.comparingLong(this::valuesIn));
  }

  private long valuesIn(int column) {
    return orders.values().stream().map(order -> order.cells.get(column)).distinct().count();
  }

  private List<Integer> hashesOf(Row row) {
    return IntStream.range(0, mapping.header().cells().size())
        .mapToObj(column -> row.cell(column).text().hashCode())
        .toList();
  }

  private Cell number(Row row, Role role) {
    Cell cell = mapping.cell(row, role);
    return cell.text().length() > MAX_NUMBER ? Cell.EMPTY : cell;
  }
}
