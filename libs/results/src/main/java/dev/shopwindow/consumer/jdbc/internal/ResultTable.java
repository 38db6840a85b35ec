package dev.shopwindow.consumer.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Decimals;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of windows or that of business days, and its statements. */
record ResultTable(Sql sql, String name, boolean hasWindows) {

  static ResultTable totals(Sql sql, String prefix) {
    return new ResultTable(sql, prefix + "totals", true);
  }

  static ResultTable days(Sql sql, String prefix) {
    return new ResultTable(sql, prefix + "days", false);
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

  private List<String> allColumns() {
    return Stream.concat(key().stream(), others().stream()).toList();
  }

  private String columns() {
    return String.join(", ", allColumns());
  }

  void create(String tableOptions) throws SQLException {
    sql.run(
        "CREATE TABLE %s (%s, PRIMARY KEY (%s))%s"
            .formatted(name, definitions(), String.join(", ", key()), tableOptions));
    sql.run(
        "CREATE INDEX %s ON %s (%s)".formatted(sql.dialect().indexName(), name, period().get(0)));
  }

  private String definitions() {
    return allColumns().stream().map(this::definitionOf).collect(Collectors.joining(", "));
  }

  private String definitionOf(String column) {
    String size =
        switch (column) {
          case "shop_id" -> "(512)" + sql.dialect().byBytes();
          case "currency" -> "(3)" + sql.dialect().byBytes();
          default -> typeOf(column).equals("decimal") ? "(38, " + Decimals.SCALE + ")" : "";
        };
    return column + " " + typeOf(column) + size + (column.equals("shop_name") ? "" : " NOT NULL");
  }

  private String typeOf(String column) {
    return switch (column) {
      case "shop_id", "currency" -> "varchar";
      case "window_start", "window_end" -> sql.dialect().timeType();
      case "business_day" -> "date";
      case "sales" -> "bigint";
      case "shop_name", "run_id", "bookkeeping" -> "text";
      default -> "decimal";
    };
  }

  private List<String> typesOf(List<String> columns) {
    return columns.stream().map(this::typeOf).toList();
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
    if (!keys.isEmpty()) {
      forEach(whereKeyIsOneOf(keys), rows::put);
    }
    return rows;
  }

  /**
   * Reads the rows that these change, but for those known to be new, and writes them back. It asks
   * {@code isNew} once for each key, which may take note of that.
   */
  void apply(List<Change> changes, String runId, Predicate<Key> isNew) throws SQLException {
    Map<Key, TableRow> stored =
        rowsOf(changes.stream().map(Change::key).distinct().filter(isNew.negate()).toList());
    RowChanges rows = RowChanges.of(stored, changes, runId);
    if (!rows.emptied().isEmpty()) {
      sql.run(whereKeyIsOneOf(rows.emptied()).in("DELETE FROM " + name + "%s"));
    }
    // New rows go in faster without the upsert's search for a conflict.
    insert(rows.added(), "");
    insert(rows.updated(), sql.dialect().orElseUpdate(key(), others()));
  }

  private void insert(Map<Key, TableRow> rows, String orElse) throws SQLException {
    List<List<@Nullable Object>> values =
        rows.entrySet().stream().map(row -> valuesOf(row.getKey(), row.getValue())).toList();
    if (!values.isEmpty()) {
      Clause all = sql.dialect().rows(typesOf(allColumns()), values);
      sql.run(all.in("INSERT INTO " + name + " (" + columns() + ") %s " + orElse));
    }
  }

  private List<@Nullable Object> valuesOf(Key key, TableRow row) {
    List<@Nullable Object> values = key.values();
    values.add(row.shopName);
    Sum all = row.sums.all();
    values.addAll(List.of(all.totalCost(), all.count(), all.units()));
    if (hasWindows) {
      values.add(row.sums.lateTotalCost());
    }
    values.addAll(List.of(row.runId, Json.write(row.books)));
    return values;
  }

  void forEach(BiConsumer<Key, TableRow> action) throws SQLException {
    forEach(Clause.NONE, action);
  }

  private void forEach(Clause where, BiConsumer<Key, TableRow> action) throws SQLException {
    String selected =
        allColumns().stream()
            .map(column -> column.startsWith("window_") ? sql.dialect().selectTime(column) : column)
            .collect(Collectors.joining(", "));
    sql.forEach(
        where.in("SELECT " + selected + " FROM " + name + "%s"),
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
        new RowSum(
            new Sum(
                row.getBigDecimal("total_cost"), row.getLong("sales"), row.getBigDecimal("units")),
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

  private Clause whereKeyIsOneOf(List<Key> keys) {
    return sql.dialect()
        .keys(typesOf(key()), keys.stream().map(Key::values).toList())
        .in(" WHERE (" + String.join(", ", key()) + ") IN (%s)");
  }

  String setAsideName() {
    return name + "_set_aside";
  }

  /** In MySQL this commits, so it must come before a transaction's first change. */
  void createSetAside(String tableOptions) throws SQLException {
    // Managed MySQL requires a primary key, and a window may be set aside more than once.
    sql.run(
        "CREATE TABLE IF NOT EXISTS %s (%s, id serial PRIMARY KEY)%s"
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
