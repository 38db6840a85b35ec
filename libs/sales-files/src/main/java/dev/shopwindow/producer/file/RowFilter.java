package dev.shopwindow.producer.file;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.internal.layout.ColumnLookup;
import dev.shopwindow.producer.file.rows.Row;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rows that the user has chosen, with --where and --where-not. */
final class RowFilter {
  private final ColumnLookup columns;
  private final Map<Integer, Set<String>> wanted;
  private final Map<Integer, Set<String>> unwanted;
  private final Set<Integer> unmet;

  RowFilter(ColumnLookup columns, Hints hints) {
    this.columns = columns;
    this.wanted = parse("--where", hints.where());
    this.unwanted = parse("--where-not", hints.whereNot());
    this.unmet = new TreeSet<>(unwanted.keySet());
  }

  private Map<Integer, Set<String>> parse(String option, List<String> conditions) {
    Map<Integer, Set<String>> values = new TreeMap<>();
    for (String condition : conditions) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2) {
        throw Failure.usage(
            "%s %s is not COLUMN=VALUE.".formatted(option, Printable.quoted(condition)));
      }
      Set<String> ofColumn =
          values.computeIfAbsent(
              columns.chosen(sides[0].strip(), option + " COLUMN=VALUE"),
              unused -> new HashSet<>());
      // One value with a comma in it, or a list.
      ofColumn.add(plain(sides[1]));
      Stream.of(sides[1].split(",", -1)).map(RowFilter::plain).forEach(ofColumn::add);
    }
    return values;
  }

  /** Whether the user has listed the values of this column that count. */
  boolean decides(int column) {
    return wanted.containsKey(column);
  }

  RowOutcome judge(Row row) {
    for (var condition : unwanted.entrySet()) {
      if (condition.getValue().contains(plain(row.cell(condition.getKey()).text()))) {
        unmet.remove(condition.getKey());
        return leaveOut(row, condition.getKey());
      }
    }
    for (var condition : wanted.entrySet()) {
      if (!condition.getValue().contains(plain(row.cell(condition.getKey()).text()))) {
        return leaveOut(row, condition.getKey());
      }
    }
    return RowOutcome.SALE;
  }

  /** Whether the row meets all conditions but those on these columns. */
  boolean keepsButFor(List<Integer> ignored, Row row) {
    Predicate<Map.Entry<Integer, Set<String>>> applies =
        condition -> !ignored.contains(condition.getKey());
    Predicate<Map.Entry<Integer, Set<String>>> lists =
        condition -> condition.getValue().contains(plain(row.cell(condition.getKey()).text()));
    return wanted.entrySet().stream().filter(applies).allMatch(lists)
        && unwanted.entrySet().stream().filter(applies).noneMatch(lists);
  }

  /** After all rows were judged: a mistyped value must not pass in silence. */
  List<String> notes() {
    return unmet.stream()
        .map(column -> "--where-not leaves out no row by " + Printable.quoted(columns.name(column)))
        .toList();
  }

  private RowOutcome leaveOut(Row row, int column) {
    return new RowOutcome(
        RowOutcome.Treatment.FILTERED,
        StatusColumn.reason(columns.name(column), row.cell(column).text()),
        "");
  }

  private static String plain(String value) {
    return Normalizer.normalize(value.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
