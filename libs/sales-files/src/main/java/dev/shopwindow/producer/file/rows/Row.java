package dev.shopwindow.producer.file.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table.
 *
 * @param line where it begins in the file, from 1
 * @param lastLine where it ends
 * @param damage why it could not be split into cells, if it could not
 * @param object the number of the JSON object that it is of, or 0 if the table has none. The items
 *     of an order have the same, and a later object has a higher one
 */
public record Row(
    long line, long lastLine, List<Cell> cells, @Nullable String damage, long object) {

  /** A row that is of no JSON object. */
  public Row(long line, long lastLine, List<Cell> cells, @Nullable String damage) {
    this(line, lastLine, cells, damage, 0);
  }

  public Row withCells(List<Cell> others) {
    return new Row(line, lastLine, others, damage, object);
  }

  public static Row of(long line, List<Cell> cells) {
    return new Row(line, line, cells, null);
  }

  static Row damaged(long line, String damage) {
    return new Row(line, line, List.of(), damage);
  }

  public Cell cell(int column) {
    return column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  /** The number of cells up to the last one that holds something. */
  public int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  public boolean isEmpty() {
    return damage == null && filledWidth() == 0;
  }
}
