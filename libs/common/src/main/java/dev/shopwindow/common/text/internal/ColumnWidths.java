package dev.shopwindow.common.text.internal;

import java.util.List;

/** Aligns the rows of a table without holding them. It must see every row before it aligns one. */
public final class ColumnWidths {
  private final List<Boolean> alignRight;
  private final int[] widths;

  /** Takes, for each column, whether it is aligned to the right. */
  public ColumnWidths(List<Boolean> alignRight) {
    this.alignRight = List.copyOf(alignRight);
    this.widths = new int[alignRight.size()];
  }

  public void makeRoomFor(List<String> row) {
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], width(row.get(i)));
    }
  }

  public String line(List<String> row) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String cell = row.get(i);
      String padding = " ".repeat(widths[i] - width(cell));
      line.append(alignRight.get(i) ? padding + cell : cell + padding).append("  ");
    }
    return line.toString().stripTrailing();
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
