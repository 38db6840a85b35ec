package dev.shopwindow.producer.file;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.sale.internal.fields.Field;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.layout.ColumnLookup;
import dev.shopwindow.producer.file.internal.layout.Layout;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.DateColumn;
import dev.shopwindow.producer.file.values.DateOrder;
import dev.shopwindow.producer.file.values.WrittenTime;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the key and the version of a row. They are on users' topics, and must be those that {@code
 * --field} finds in a live record of the same order.
 */
final class RowKeys {
  private static final Set<String> NOTHING = Set.of("", "-", "--", "NULL", "\\N");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,18}(\\.0+)?");
  private static final Pattern WITH_POINT_ZERO = Pattern.compile("([1-9]\\d*)\\.0+");
  private static final Pattern SHORTENED = Pattern.compile("\\d([.,]\\d+)?E\\+\\d+");

  /**
   * What an order is called.
   *
   * @param receipt the key without its shop
   * @param key empty if the shop is not known
   */
  record OrderName(String receipt, String key) {}

  private final Layout layout;
  private final boolean hasAList;
  private final List<Integer> mapped;
  private final int ownKey;
  private final int version;
  private final DateColumn versionTimes;

  RowKeys(Layout layout, Hints hints) {
    Map<Role, String> chosen = hints.choices().columns();
    ColumnLookup columns = layout.columns();
    this.layout = layout;
    this.hasAList = columns.hasAList();
    this.mapped = joined(chosen.getOrDefault(Role.KEY, ""));
    this.ownKey = "".equals(chosen.get(Role.KEY)) ? -1 : own(Field.KEY);
    String versions = chosen.get(Role.VERSION);
    if (versions == null) {
      this.version = exist() ? own(Field.VERSION) : -1;
    } else {
      this.version = versions.isEmpty() ? -1 : columns.chosen(versions, "--map version=COLUMN");
    }
    if (version >= 0 && !exist()) {
      throw Failure.usage(
          "--map version= orders the states of one key, and there is no key. Give --map key=COLUMN too.");
    }
    String name = version < 0 ? "" : Printable.quoted(columns.name(version));
    this.versionTimes = new DateColumn(name, hints.zone());
  }

  private List<Integer> joined(String names) {
    ColumnLookup columns = layout.columns();
    if (names.isEmpty()) {
      return List.of();
    }
    boolean isOne = !columns.where(column -> columns.name(column).equals(names)).isEmpty();
    return (isOne ? Stream.of(names) : Stream.of(names.split("\\+", -1)))
        .map(name -> columns.chosen(name.strip(), "--map key=COLUMN"))
        .toList();
  }

  /** A data warehouse's "Sale Key" is none of ours, so other spellings need a record of ours. */
  private int own(Field field) {
    ColumnLookup columns = layout.columns();
    boolean isOurs = !columns.withKey(List.of("transactiontimestamp")).isEmpty();
    return columns
        .where(
            column ->
                columns.name(column).equals(field.jsonName)
                    || (isOurs && Field.named(columns.name(column)) == field))
        .stream()
        .findFirst()
        .orElse(-1);
  }

  boolean exist() {
    return isMapped() || ownKey >= 0;
  }

  boolean isMapped() {
    return !mapped.isEmpty();
  }

  List<Integer> keyColumns() {
    return isMapped() || ownKey < 0 ? mapped : List.of(ownKey);
  }

  List<Integer> versionColumns() {
    return version < 0 ? List.of() : List.of(version);
  }

  /** Those that an export may fill only on the first line of an order. */
  List<Integer> columnsOfTheOrder() {
    return Stream.concat(mapped.stream(), versionColumns().stream()).toList();
  }

  void survey(Row row) {
    Cell cell = cell(row, version);
    if (!cell.isEmpty() && !WHOLE_NUMBER.matcher(cell.text()).matches()) {
      versionTimes.survey(cell, row.line());
    }
  }

  void decide(@Nullable DateOrder given, String source, Consumer<Question> questions) {
    if (version >= 0) {
      versionTimes.decide(given, source, questions);
    }
  }

  /** Null for a row with no key. Throws {@link BadRow}. */
  @Nullable OrderName nameOf(Row row, @Nullable String shop) {
    if (!cell(row, ownKey).isEmpty()) {
      String key = join(List.of(text(row, ownKey)));
      return new OrderName(key, key);
    }
    int shopColumn = layout.mapping().columns().getOrDefault(Role.SHOP, -1);
    List<String> parts = new ArrayList<>();
    for (int column : mapped) {
      if (column != shopColumn) {
        if (cell(row, column).isEmpty()) {
          return null;
        }
        parts.add(Normalizer.normalize(text(row, column), Normalizer.Form.NFC));
      }
    }
    if (parts.isEmpty()) {
      return null;
    }
    String receipt = join(parts);
    if (shop == null) {
      return new OrderName(receipt, "");
    }
    // The shop comes first, unless the user has given it another place.
    parts.add(Math.min(parts.size(), Math.max(0, mapped.indexOf(shopColumn))), shop);
    return new OrderName(receipt, join(parts));
  }

  private static String join(List<String> parts) {
    try {
      return SaleKey.join(parts);
    } catch (BadValue e) {
      throw new BadRow("the key " + e.getMessage());
    }
  }

  private String text(Row row, int column) {
    return BadRow.unlessReadable(
        Role.KEY,
        row.cell(column),
        cell -> {
          if (cell.kind() == Cell.Kind.NUMBER) {
            return Ids.ofNumber(cell.text());
          }
          if (SHORTENED.matcher(cell.text()).matches() || SaleReader.isAnError(cell)) {
            throw new BadValue(cell.text(), "was spoilt by a spreadsheet; export it again as text");
          }
          SaleReader.checkLetters(cell);
          // Only JSON tells the text 7.0 from the number, which is 7 in a live record's key.
          Matcher number = WITH_POINT_ZERO.matcher(cell.text());
          return row.object() == 0 && number.matches() ? number.group(1) : cell.text();
        });
  }

  /** A whole number, or a time in epoch seconds. Throws {@link BadRow}. */
  @Nullable BigDecimal versionOf(Row row) {
    Cell cell = cell(row, version);
    return cell.isEmpty() ? null : BadRow.unlessReadable(Role.VERSION, cell, this::asVersion);
  }

  private BigDecimal asVersion(Cell cell) {
    if (WHOLE_NUMBER.matcher(cell.text()).matches()) {
      return new BigDecimal(cell.text()).setScale(0);
    }
    if (!WrittenTime.isOne(cell)) {
      throw new BadValue(cell.text(), "is not a whole number of up to 18 digits, or a time");
    }
    return SaleKey.versionAt(versionTimes.read(cell, null, remark -> {}));
  }

  /**
   * The number of the row's JSON object, if that is a whole state as it would be on the topic: an
   * order with its items, or a record with a saleKey. Otherwise 0.
   */
  long objectOf(Row row) {
    return (hasAList && isMapped()) || !cell(row, ownKey).isEmpty() ? row.object() : 0;
  }

  /** Differs between the rows of two orders, and of two states of one order. */
  String stateOf(Row row) {
    return !exist()
        ? ""
        : objectOf(row)
            + columnsOfTheOrder().stream()
                .map(column -> row.cell(column).text())
                .toList()
                .toString();
  }

  /** Whether a row is of another state than the one above it, whatever order both are of. */
  boolean beginsAState(Row row, Row above) {
    Cell own = cell(row, version);
    return objectOf(row) != objectOf(above) || !(own.isEmpty() || own.equals(cell(above, version)));
  }

  /** The option for a till that numbers each day's receipts from 1. */
  String optionWithTheDay() {
    String names =
        Stream.concat(mapped.stream(), Stream.of(layout.column(layout.mapping().day())))
            .distinct()
            .map(layout.columns()::reference)
            .collect(Collectors.joining("+"));
    return "--map key=" + Printable.forAShell(names);
  }

  private static Cell cell(Row row, int column) {
    return column < 0 || NOTHING.contains(row.cell(column).text()) ? Cell.EMPTY : row.cell(column);
  }
}
