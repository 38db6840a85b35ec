package dev.shopwindow.consumer.shops;

import static java.util.Objects.requireNonNullElse;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.internal.table.SmallTable;
import dev.shopwindow.producer.file.internal.vocabulary.Term;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a table of shops, as a spreadsheet saves it or a person types it. */
record ShopsFile(Path file) {

  private static final int MAX_CELL = 256;
  private static final List<String> ID_HEADINGS =
      List.of("shopid storeid id shopno storeno shopnumber storenumber shop store".split(" "));

  /** Throws a {@link Failure} that says what is wrong with the file. */
  Shops read() {
    try {
      return tableOf(SmallTable.read(file, ShopsFile::isHeader));
    } catch (IOException e) {
      throw wrong(
          "cannot be read (" + Printable.cut(Causes.describe(e), 200) + "). Give a CSV file.");
    }
  }

  private static boolean isHeader(Row row) {
    return row.cells().stream().anyMatch(cell -> rankAsId(cell.text()) >= 0);
  }

  /** Less is better, and -1 is no id. After its own headings come those of an export's shop. */
  private static int rankAsId(String heading) {
    int own = ID_HEADINGS.indexOf(Shops.fold(heading));
    Term term = Vocabulary.termOf(Vocabulary.keyOf(heading));
    int usual = term == null ? -1 : List.of(Term.SHOP_ID, Term.SHOP).indexOf(term);
    return own >= 0 || usual < 0 ? own : ID_HEADINGS.size() + usual;
  }

  private Shops tableOf(List<Row> records) {
    for (Row row : records) {
      if (row.damage() != null || textsOf(row).stream().anyMatch(text -> text.indexOf('\0') >= 0)) {
        throw wrong(
            "cannot be read on line %d: %s. Mend it, or save it as CSV."
                .formatted(row.line(), requireNonNullElse(row.damage(), "it is not text")));
      }
    }
    List<String> headings = records.isEmpty() ? List.of() : textsOf(records.get(0));
    int id = idColumn(headings);
    List<Integer> others =
        IntStream.range(0, headings.size())
            .filter(column -> column != id && !headings.get(column).isEmpty())
            .boxed()
            .toList();
    int width = 1 + others.stream().reduce(id, Math::max);
    Map<String, List<String>> rows = new HashMap<>();
    for (Row row : records.subList(1, records.size())) {
      String shop = cell(row, id);
      if (shop.isEmpty()) {
        throw wrong("has no id in the row " + quoted(row) + ". Give it one, or remove the row.");
      }
      if (row.filledWidth() > width) {
        throw wrong(
            "has more cells than headings in the row %s. Put quotes around a cell with a comma in it."
                .formatted(quoted(row)));
      }
      if (rows.put(shop, others.stream().map(column -> cell(row, column)).toList()) != null) {
        throw wrong("has the shop " + Printable.quoted(shop) + " twice. Keep one of its rows.");
      }
    }
    return new Shops(others.stream().map(headings::get).toList(), rows);
  }

  private int idColumn(List<String> headings) {
    List<String> folded = headings.stream().map(Shops::fold).toList();
    for (String heading : folded) {
      if (!heading.isEmpty() && Collections.frequency(folded, heading) > 1) {
        throw wrong("has two columns named " + Printable.quoted(heading) + ". Rename one.");
      }
    }
    return IntStream.range(0, headings.size())
        .boxed()
        .filter(column -> rankAsId(headings.get(column)) >= 0)
        .min(Comparator.comparingInt(column -> rankAsId(headings.get(column))))
        .orElseThrow(
            () ->
                wrong(
                    "has no column named id in its first row, %s. Start it with: id,name,region"
                        .formatted(Printable.quoted(String.join(",", headings)))));
  }

  /** A name travels with each total, so it must stay short. */
  private static String cell(Row row, int column) {
    String cell = row.cell(column).text();
    return cell.codePointCount(0, cell.length()) <= MAX_CELL
        ? cell
        : cell.substring(0, cell.offsetByCodePoints(0, MAX_CELL));
  }

  private static List<String> textsOf(Row row) {
    return row.cells().stream().map(Cell::text).toList();
  }

  private static String quoted(Row row) {
    return Printable.quoted(String.join(",", textsOf(row)));
  }

  private Failure wrong(String fault) {
    return Failure.of("The shops file " + file + " " + fault);
  }
}
