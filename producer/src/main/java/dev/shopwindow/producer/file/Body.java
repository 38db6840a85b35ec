package dev.shopwindow.producer.file;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.columns.ColumnNames;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.input.Limits;
import dev.shopwindow.producer.file.rows.DelimitedText;
import dev.shopwindow.producer.file.rows.Row;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** The rows below a header, and what their shape says about them. */
final class Body {
  private final Head head;
  private final Choices choices;
  private final List<String> header;
  private final boolean delimited;
  private final int maxCells;

  Body(Head head, Mapping mapping, Choices choices) {
    this.head = head;
    this.choices = choices;
    this.header = folded(head.header());
    this.delimited = head.source() instanceof DelimitedText;
    // An empty cell too many may be an empty last column, pushed along by the comma in 1,250.00.
    // It is harmless only if all rows have it, or if the last column is the money.
    int width = head.header().cells().size();
    boolean moneyIsLast = Objects.equals(mapping.columns().get(mapping.money()), width - 1);
    int usual =
        head.sample().stream()
            .mapToInt(row -> row.cells().size())
            .sorted()
            .skip(Math.max(0, head.sample().size() - 1) / 2)
            .findFirst()
            .orElse(width);
    this.maxCells = moneyIsLast ? Limits.COLUMNS : Math.max(width, usual);
  }

  String name() {
    return head.source().name();
  }

  /** Hands over each row that is not empty. */
  void forEach(String task, Consumer<Row> action) throws IOException {
    head.source()
        .read(
            task,
            row -> {
              if (row.line() > head.header().line() && !row.isEmpty()) {
                action.accept(row);
              }
              return true;
            });
  }

  /** Whether the row's cells stand under their names. */
  boolean fits(Row row) {
    return row.damage() == null
        && !(delimited
            && (row.filledWidth() > head.header().cells().size() || row.cells().size() > maxCells));
  }

  /** Throws {@link BadRow} unless the row fits. */
  void check(Row row, Consumer<String> remark) {
    if (!fits(row)) {
      throw new BadRow(
          Objects.requireNonNullElse(
              row.damage(),
              "it has %d cells, and the header %d; a value with the separator in it needs quotes"
                  .formatted(row.cells().size(), head.header().cells().size())));
    }
    if (delimited && row.cells().size() < header.size()) {
      remark.accept("there are fewer cells than columns, and the last ones are taken as empty");
    }
    if (row.lastLine() > row.line()) {
      remark.accept("a value in quotes runs over several lines");
    }
  }

  /** Whether a row is the header or a title again, as on each page of a report. */
  boolean repeatsTheTop(Row row) {
    if (row.damage() != null || head.source().names().isPresent()) {
      return false;
    }
    List<String> cells = folded(row);
    if (cells.equals(header)
        || head.title().stream().anyMatch(top -> top.cells().equals(row.cells()))) {
      return true;
    }
    if (Head.isHeader(row, choices)) {
      throw Failure.of(
          """
          %s is a second header, with other columns than the first.
          Put each table in a file of its own, and give all of the files."""
              .formatted(head.source().place(row.line())));
    }
    return false;
  }

  private static List<String> folded(Row row) {
    return row.cells().stream()
        .limit(row.filledWidth())
        .map(cell -> ColumnNames.fold(cell.text()))
        .toList();
  }
}
