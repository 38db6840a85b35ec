package dev.shopwindow.consumer.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.sale.Decimals;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of windows or that of business days, and its statements. */
record SalesTable(Sql sql, String name, boolean hasWindows) {
  private static final String EXACT = "decimal(38, " + Decimals.SCALE + ") NOT NULL";

  static SalesTable totals(Sql sql, String prefix) {
    return new SalesTable(sql, prefix + "totals", true);
  }

  static SalesTable days(Sql sql, String prefix) {
    return new SalesTable(sql, prefix + "days", false);
  }

  private List<String> period() {
    return hasWindows ? List.of("window_start", "window_end") : List.of("business_day");
  }

  private List<String> key() {
    return Stream.of(List.of("shop_id"), period(), List.of("currency"))
        .flatMap(List::stream)
        .toList();
  }

  private List<String> others() {
    return hasWindows
        ? List.of(
            "shop_name", "total_cost", "sales", "units", "late_total_cost", "run_id", "bookkeeping")
        : List.of("shop_name", "total_cost", "sales", "units", "run_id", "bookkeeping");
  }

  private String columns() {
    return String.join(", ", key()) + ", " + String.join(", ", others());
  }

  void create(String tableOptions) throws SQLException {
    sql.run(
        "CREATE TABLE %s (%s, PRIMARY KEY (%s))%s"
            .formatted(name, definitions(), String.join(", ", key()), tableOptions));
    sql.run(
        "CREATE INDEX %s ON %s (%s)".formatted(sql.dialect().indexName(), name, period().get(0)));
  }

  private String definitions() {
    return Stream.concat(key().stream(), others().stream())
        .map(column -> column + " " + typeOf(column))
        .collect(Collectors.joining(", "));
  }

  private String typeOf(String column) {
    return switch (column) {
      case "shop_id" -> "varchar(512) NOT NULL";
      case "window_start", "window_end" -> sql.dialect().timeType() + " NOT NULL";
      case "business_day" -> "date NOT NULL";
      case "currency" -> "varchar(3) NOT NULL";
      case "sales" -> "bigint NOT NULL";
      case "shop_name" -> "text";
      case "run_id", "bookkeeping" -> "text NOT NULL";
      default -> EXACT;
    };
  }

  boolean isEmpty() throws SQLException {
    return sql.text("SELECT 1 FROM " + name + " LIMIT 1").isEmpty();
  }

  /** Not with TRUNCATE, which readers would see before the commit. */
  void clear() throws SQLException {
    sql.run("DELETE FROM " + name);
  }

  List<Change> withOtherCalendars(List<Change> changes, String runId) throws SQLException {
    Map<Key, TableRow> rows = rowsOf(changes.stream().map(Change::key).toList());
    return changes.stream()
        .filter(
            change ->
                rows.containsKey(change.key())
                    && rows.get(change.key()).hasOtherCalendar(change, runId))
        .toList();
  }

  private Map<Key, TableRow> rowsOf(List<Key> keys) throws SQLException {
    Map<Key, TableRow> rows = new LinkedHashMap<>();
    forEach(whereKeyIsOneOf(keys), valuesOf(keys), rows::put);
    return rows;
  }

  /** Reads the rows that these change, and writes them back. */
  void apply(List<Change> changes, String runId) throws SQLException {
    List<Key> keys = changes.stream().map(Change::key).distinct().toList();
    Map<Key, TableRow> rows = rowsOf(keys);
    for (Change change : changes) {
      rows.computeIfAbsent(
              change.key(), key -> new TableRow(Sums.ZERO, null, runId, TableRow.Books.NEW))
          .apply(change, runId);
    }
    List<Key> emptied =
        keys.stream().filter(key -> requireNonNull(rows.get(key)).isEmpty()).toList();
    if (!emptied.isEmpty()) {
      sql.run("DELETE FROM " + name + whereKeyIsOneOf(emptied), valuesOf(emptied));
      emptied.forEach(rows::remove);
    }
    if (!rows.isEmpty()) {
      upsert(rows);
    }
  }

  private void upsert(Map<Key, TableRow> rows) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    rows.forEach(
        (key, row) -> {
          values.addAll(key.values());
          values.addAll(
              Arrays.asList(
                  row.shopName, row.sums.totalCost(), row.sums.sales(), row.sums.units()));
          if (hasWindows) {
            values.add(row.sums.lateTotalCost());
          }
          values.addAll(List.of(row.runId, Json.write(row.books)));
        });
    sql.run(
        "INSERT INTO %s (%s) VALUES %s %s"
            .formatted(
                name,
                columns(),
                Sql.placeholders(rows.size(), values.size() / rows.size()),
                sql.dialect().orElseUpdate(key(), others())),
        values);
  }

  void forEach(BiConsumer<Key, TableRow> action) throws SQLException {
    forEach("", List.of(), action);
  }

  private void forEach(String where, List<Object> values, BiConsumer<Key, TableRow> action)
      throws SQLException {
    sql.forEach(
        "SELECT " + columns() + " FROM " + name + where,
        values,
        row -> action.accept(keyOf(row), rowOf(row)));
  }

  private Key keyOf(ResultSet row) throws SQLException {
    List<? extends Temporal> period =
        hasWindows
            ? List.of(
                sql.dialect().time(row, "window_start"), sql.dialect().time(row, "window_end"))
            : List.of(row.getObject("business_day", LocalDate.class));
    return new Key(row.getString("shop_id"), period, row.getString("currency"));
  }

  private TableRow rowOf(ResultSet row) throws SQLException {
    var sums =
        new Sums(
            row.getBigDecimal("total_cost"),
            row.getLong("sales"),
            row.getBigDecimal("units"),
            hasWindows ? row.getBigDecimal("late_total_cost") : BigDecimal.ZERO);
    var books =
        Json.read(row.getString("bookkeeping").getBytes(UTF_8), TableRow.Books.class)
            .orElseThrow(
                () ->
                    Failure.of(
                        "Someone has changed the column bookkeeping of %s.%nDrop that table, and the sink rebuilds it from the topics."
                            .formatted(name)));
    return new TableRow(sums, row.getString("shop_name"), row.getString("run_id"), books);
  }

  private String whereKeyIsOneOf(List<Key> keys) {
    return " WHERE (%s) IN %s"
        .formatted(
            String.join(", ", key()),
            sql.dialect().listOf(Sql.placeholders(keys.size(), key().size())));
  }

  private static List<Object> valuesOf(List<Key> keys) {
    return keys.stream().flatMap(key -> key.values().stream()).toList();
  }

  String setAsideName() {
    return name + "_set_aside";
  }

  /** In MySQL this commits, so it must come before a transaction's first change. */
  void createSetAside(String tableOptions) throws SQLException {
    sql.run(
        "CREATE TABLE IF NOT EXISTS %s (%s)%s"
            .formatted(setAsideName(), definitions(), tableOptions));
  }

  /** Moves the rows of other runs that reach into the time of these changes, or lie after it. */
  int setAsideFrom(List<Change> changes, String runId) throws SQLException {
    Temporal first =
        changes.stream()
            .<Temporal>map(change -> change.key().period().get(0))
            .min(Comparator.comparing(Object::toString))
            .orElseThrow();
    String rows =
        " FROM %s WHERE run_id <> ? AND %s ?"
            .formatted(name, hasWindows ? "window_end >" : "business_day >=");
    sql.run(
        "INSERT INTO %s (%s) SELECT %s%s".formatted(setAsideName(), columns(), columns(), rows),
        runId,
        first);
    return sql.run("DELETE" + rows, runId, first);
  }
}
