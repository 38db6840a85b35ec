package dev.shopwindow.producer.file.columns;

import dev.shopwindow.producer.file.input.Limits;
import dev.shopwindow.producer.file.internal.exports.KnownExport;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.rows.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The top of a table.
 *
 * @param title the rows above the header
 * @param header the names of the columns; its line is 0 if no row holds them
 * @param sample the first rows below it
 * @param score how much the header looks like that of a sales file
 */
public record Head(RowSource source, List<Row> title, Row header, List<Row> sample, int score) {
  private static final int MAX_TITLE = 100;
  private static final int SAMPLE = 50;

  /** The score of a header with a time and money in it. */
  private static final int COMPLETE = 10;

  public static Head of(RowSource source, Choices choices) throws IOException {
    Integer given = source.names().isPresent() ? null : choices.headerLine();
    List<Row> rows = firstRows(source, given == null ? 0 : given);
    Row header = source.names().orElseGet(() -> header(rows, given, choices));
    return new Head(
        source,
        rows.stream().filter(row -> row.line() < header.line()).toList(),
        header,
        rows.stream().filter(row -> row.line() > header.line()).limit(SAMPLE).toList(),
        score(header, choices));
  }

  public boolean isEmpty() {
    return header.cells().isEmpty() && title.isEmpty() && sample.isEmpty();
  }

  public boolean hasSalesColumns() {
    return score >= COMPLETE;
  }

  /** Whether a row further down names the columns of sales too. */
  public static boolean isHeader(Row row, Choices choices) {
    return score(row, choices) >= COMPLETE;
  }

  private static List<Row> firstRows(RowSource source, long fromLine) throws IOException {
    List<Row> rows = new ArrayList<>();
    long[] characters = {0};
    source.read(
        "Opening",
        row -> {
          if (!row.isEmpty() && row.line() > fromLine - MAX_TITLE) {
            rows.add(row);
            row.cells().forEach(cell -> characters[0] += cell.text().length());
          }
          return rows.size() < MAX_TITLE + SAMPLE && characters[0] < 4L * Limits.LINE_LENGTH;
        });
    return rows;
  }

  private static Row header(List<Row> rows, @Nullable Integer given, Choices choices) {
    if (given != null && given == 0) {
      int width = usualWidth(rows);
      return Row.of(
          0, IntStream.rangeClosed(1, width).mapToObj(i -> Cell.ofText("#" + i)).toList());
    }
    if (given != null) {
      return rows.stream()
          .filter(row -> row.line() == given)
          .findAny()
          .orElse(Row.of(given, List.of()));
    }
    // The first that will do, for the rows above a header are not read. Failing that, the best.
    int width = usualWidth(rows);
    Comparator<Row> byScore = Comparator.comparingInt(row -> Math.max(1, score(row, choices)));
    Stream<Row> likely =
        rows.stream().filter(row -> row.filledWidth() >= width || score(row, choices) > 1);
    return rows.stream()
        .filter(row -> isHeader(row, choices))
        .findFirst()
        .or(() -> likely.max(byScore.thenComparingLong(row -> -row.line())))
        .orElse(Row.of(0, List.of()));
  }

  private static int usualWidth(List<Row> rows) {
    return rows.stream()
        .mapToInt(Row::filledWidth)
        .sorted()
        .skip(rows.size() / 2)
        .findFirst()
        .orElse(0);
  }

  private static int score(Row row, Choices choices) {
    Map<String, Role> chosen = new HashMap<>();
    choices
        .columns()
        .forEach(
            (role, name) -> {
              if (!role.namesTheSale()) {
                chosen.put(Vocabulary.keyOf(name), role);
              }
            });
    Set<Role> roles = new HashSet<>();
    int numbers = 0;
    for (Cell cell : row.cells()) {
      String key = Vocabulary.keyOf(cell.text());
      Role role = chosen.getOrDefault(key, Vocabulary.roleOf(key));
      if (role != null && !cell.isEmpty()) {
        roles.add(role);
      } else if (!key.isEmpty() && Character.isDigit(key.charAt(0))) {
        numbers++;
      }
    }
    // "Date:, 2019-03-04, Total:, 1259.99" is part of a title.
    boolean complete =
        (roles.contains(Role.TIME) || roles.contains(Role.DATE))
            && !Collections.disjoint(roles, Set.of(Role.TOTAL, Role.ORDER_TOTAL, Role.PRICE))
            && numbers < 2 + roles.size() / 4;
    return roles.size() + (complete || KnownExport.withHeader(row).isPresent() ? COMPLETE : 0);
  }
}
