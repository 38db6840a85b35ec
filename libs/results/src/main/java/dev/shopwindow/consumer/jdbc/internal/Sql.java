package dev.shopwindow.consumer.jdbc.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Every value is bound. */
record Sql(Connection connection, Dialect dialect) {
  private static final int ROWS_A_FETCH = 5_000;

  /** Takes one row of a result. */
  interface RowAction {
    void accept(ResultSet row) throws SQLException;
  }

  /** Begins a transaction that sees the tables as they were at its first query. */
  void begin() throws SQLException {
    run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
  }

  /** Returns the number of rows that it changed. */
  int run(String sql, Object... values) throws SQLException {
    return run(new Clause(sql, List.of(values)));
  }

  int run(Clause whole) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(whole.text())) {
      bind(statement, whole.values()).execute();
      return statement.getUpdateCount();
    }
  }

  void forEach(Clause query, RowAction action) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(query.text())) {
      statement.setFetchSize(ROWS_A_FETCH);
      try (ResultSet rows = bind(statement, query.values()).executeQuery()) {
        while (rows.next()) {
          action.accept(rows);
        }
      }
    }
  }

  /** The value of a query that has one at most. */
  Optional<String> text(String sql, Object... values) throws SQLException {
    AtomicReference<String> found = new AtomicReference<>();
    forEach(new Clause(sql, List.of(values)), row -> found.set(row.getString(1)));
    return Optional.ofNullable(found.get());
  }

  /** Those of these tables that exist, in one query. */
  Set<String> existing(List<String> tables) throws SQLException {
    String conditions =
        String.join(", ", Collections.nCopies(tables.size(), dialect.tableExists()));
    Set<String> found = new HashSet<>();
    forEach(
        new Clause("SELECT " + conditions, tables),
        row -> {
          for (int column = 1; column <= tables.size(); column++) {
            if (row.getBoolean(column)) {
              found.add(tables.get(column - 1));
            }
          }
        });
    return found;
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
