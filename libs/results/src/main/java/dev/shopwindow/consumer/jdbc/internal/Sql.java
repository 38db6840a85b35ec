package dev.shopwindow.consumer.jdbc.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Every value is bound. */
record Sql(Connection connection, Dialect dialect) {
  private static final int ROWS_A_FETCH = 5_000;

  /** Takes one row of a result. */
  interface RowAction {
    void accept(ResultSet row) throws SQLException;
  }

  /** Returns the number of rows that it changed. */
  int run(String sql, Object... values) throws SQLException {
    return run(sql, List.of(values));
  }

  int run(String sql, List<? extends @Nullable Object> values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values).execute();
      return statement.getUpdateCount();
    }
  }

  void forEach(String sql, List<?> values, RowAction action) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setFetchSize(ROWS_A_FETCH);
      try (ResultSet rows = bind(statement, values).executeQuery()) {
        while (rows.next()) {
          action.accept(rows);
        }
      }
    }
  }

  /** The value of a query that has one at most. */
  Optional<String> text(String sql, Object... values) throws SQLException {
    AtomicReference<String> found = new AtomicReference<>();
    forEach(sql, List.of(values), row -> found.set(row.getString(1)));
    return Optional.ofNullable(found.get());
  }

  /** "(?,?),(?,?)". */
  static String placeholders(int rows, int columns) {
    return String.join(",", Collections.nCopies(rows, "(" + "?,".repeat(columns - 1) + "?)"));
  }

  private PreparedStatement bind(
      PreparedStatement statement, List<? extends @Nullable Object> values) throws SQLException {
    int place = 0;
    for (Object value : values) {
      statement.setObject(++place, value instanceof Instant time ? dialect.bound(time) : value);
    }
    return statement;
  }
}
