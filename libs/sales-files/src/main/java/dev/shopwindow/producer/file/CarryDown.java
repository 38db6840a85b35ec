package dev.shopwindow.producer.file;

import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Gives the further lines of an order what an export writes only on its first. */
final class CarryDown {
  private static final List<Role> OF_THE_ORDER =
      List.of(Role.ORDER, Role.DATE, Role.TIME, Role.ZONE, Role.SHOP, Role.CURRENCY);

  private final Mapping mapping;
  private final RowKeys keys;
  private final List<Integer> carried;
  private final List<Integer> once;
  private Row above = Row.of(0, List.of());

  /**
   * @param others further columns that belong to the order, such as its status
   * @param once those that count on the first line alone
   */
  CarryDown(Mapping mapping, RowKeys keys, List<Integer> others, List<Integer> once) {
    this.once = once;
    this.keys = keys;
    this.mapping = mapping;
    this.carried =
        Stream.concat(
                OF_THE_ORDER.stream().filter(mapping::has).map(mapping.columns()::get),
                Stream.concat(others.stream(), keys.columnsOfTheOrder().stream()))
            .toList();
  }

  Row apply(Row row) {
    above = continues(row) ? filled(row) : row;
    return above;
  }

  private boolean continues(Row row) {
    Cell order = mapping.cell(row, Role.ORDER);
    Cell orderAbove = mapping.cell(above, Role.ORDER);
    if (orderAbove.isEmpty() || row.damage() != null || keys.beginsAState(row, above)) {
      return false;
    }
    // Some exports leave out the order's number too. A totals row looks like that, but for its
    // label.
    return order.isEmpty()
        ? mapping.cell(row, mapping.day()).isEmpty()
            && !mapping.cell(row, Role.PRODUCT).isEmpty()
            && !TotalsRows.hasLabel(row)
        : order.text().equals(orderAbove.text());
  }

  private Row filled(Row row) {
    List<Cell> cells = new ArrayList<>(row.cells());
    for (int column : carried) {
      if (column < cells.size() && cells.get(column).isEmpty()) {
        cells.set(column, above.cell(column));
      } else if (column >= cells.size() && !above.cell(column).isEmpty()) {
        cells.addAll(Collections.nCopies(column - cells.size(), Cell.EMPTY));
        cells.add(above.cell(column));
      }
    }
    once.stream()
        .filter(column -> column < cells.size())
        .forEach(column -> cells.set(column, Cell.EMPTY));
    return row.withCells(cells);
  }
}
