package dev.shopwindow.common.text;

import dev.shopwindow.common.text.internal.ColumnWidths;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Aligned columns of plain text. Cells are made printable. */
public final class Table {
  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  /** A column's heading and alignment. */
  public record Column(String heading, boolean alignRight) {}

  public Table(List<Column> columns) {
    this.columns = List.copyOf(columns);
    rows.add(columns.stream().map(Column::heading).toList());
  }

  public Table(Column... columns) {
    this(List.of(columns));
  }

  public static Column left(String heading) {
    return new Column(heading, false);
  }

  public static Column right(String heading) {
    return new Column(heading, true);
  }

  public void add(List<String> cells) {
    rows.add(cells.stream().map(Printable::of).toList());
  }

  public boolean isEmpty() {
    return rows.size() == 1;
  }

  /** The headings, then a line for each row. */
  public Stream<String> lines() {
    var widths = new ColumnWidths(columns.stream().map(Column::alignRight).toList());
    rows.forEach(widths::makeRoomFor);
    return rows.stream().map(widths::line);
  }
}
