package dev.shopwindow.consumer.log;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.common.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The log's table of totals, by window and shop. On the screen it has a heading for each date. */
final class TotalsTable {
  static final int MAX_SHOP_WIDTH = 32;

  private static final int MIN_SHOP_WIDTH = 12;

  private TotalsTable() {}

  /** The names of shops are cut as far as the screen's width requires. */
  static List<String> lines(List<Total> totals, ScreenTimes times) {
    List<Total> sorted = totals.stream().sorted(Total.ORDER).toList();
    for (int shopWidth = MAX_SHOP_WIDTH; ; shopWidth--) {
      List<String> lines = underHeadings(sorted, aligned(sorted, shopWidth, times::inRow), times);
      if (shopWidth == MIN_SHOP_WIDTH || lines.stream().allMatch(ScreenText::fits)) {
        return lines;
      }
    }
  }

  /** The heading, and then a row for each total. */
  static List<String> aligned(List<Total> totals, int shopWidth, Function<Window, String> label) {
    Table table =
        new Table(
            Table.left("Window"), Table.left("Shop"), Table.right("Total"), Table.right("Sales"));
    for (Total total : totals) {
      table.add(
          List.of(
              label.apply(total.window()),
              Printable.cut(total.shopLabel(), shopWidth),
              Figures.money(total.totalCost(), total.currency()),
              Figures.count(total.count())));
    }
    return table.lines().toList();
  }

  private static List<String> underHeadings(
      List<Total> totals, List<String> table, ScreenTimes times) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < totals.size(); i++) {
      String date = times.inHeading(totals.get(i).window());
      if (i == 0 || !date.equals(times.inHeading(totals.get(i - 1).window()))) {
        lines.add(ScreenText.INDENT + (table.get(0) + "  " + date).stripTrailing());
      }
      lines.add(ScreenText.INDENT + table.get(i + 1));
    }
    return lines;
  }
}
