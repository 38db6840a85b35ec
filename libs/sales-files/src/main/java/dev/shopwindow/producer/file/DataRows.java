package dev.shopwindow.producer.file;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows below a header. */
final class DataRows {
  private static final Pattern RULE_OR_COUNT =
      Pattern.compile("[-+]*|\\(\\d+ rows?( affected)?\\)|\\d+ rows? (in set|selected).*");

  private final Head head;
  private final Choices choices;
  private final List<String> header;
  private final SlippedCells slipped;

  DataRows(Head head, Mapping mapping, Choices choices) {
    this.head = head;
    this.choices = choices;
    this.header = folded(head.header());
    this.slipped = new SlippedCells(head, mapping);
  }

  /** Hands over each row that is not empty, with the fields of its order. */
  void forEach(String task, CarryDown carryDown, Consumer<Row> action) throws IOException {
    head.source()
        .read(
            task,
            row -> {
              if (row.line() > head.header().line() && !row.isEmpty()) {
                action.accept(carryDown.apply(row));
              }
              return true;
            });
  }

  /** Each way to join neighbouring cells of a row that has slipped, so that it fits the header. */
  Stream<Row> mended(Row row) {
    int width = row.cells().size();
    int extra = Math.max(1, width - head.header().cells().size());
    return IntStream.range(0, fits(row) ? 0 : width - extra)
        .mapToObj(
            first -> {
              List<Cell> cells = new ArrayList<>(row.cells());
              List<Cell> split = cells.subList(first, first + extra + 1);
              String joined = split.stream().map(Cell::text).collect(Collectors.joining(","));
              split.clear();
              cells.add(first, Cell.ofText(joined));
              return row.withCells(cells);
            });
  }

  boolean fits(Row row) {
    return slipped.misfit(row) == null;
  }

  /** Throws {@link BadRow} unless the row's cells stand under their names. */
  void check(Row row, Consumer<String> remark) {
    String misfit = slipped.misfit(row);
    if (misfit != null) {
      throw new BadRow(misfit);
    }
    if (slipped.isShort(row)) {
      remark.accept("there are fewer cells than columns, and the last ones are taken as empty");
    }
    if (row.lastLine() > row.line()) {
      remark.accept("a value in quotes runs over several lines");
    }
  }

  /** Whether a row is what an SQL client prints around a result: a rule, or the count of rows. */
  static boolean isFrame(Row row) {
    return row.damage() == null
        && row.cells().stream().allMatch(cell -> RULE_OR_COUNT.matcher(cell.text()).matches());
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
        .map(cell -> Names.fold(cell.text()))
        .toList();
  }
}
