package dev.shopwindow.consumer.jdbc.internal;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The right to write the tables, as one row that names the sink that has it. A session's lock would
 * not do, since a pooler gives each transaction another session.
 *
 * <p>Each transaction of a sink begins by renewing the lease, and so holds the row's lock to its
 * end. That fences off a sink that has been replaced. No clock is stored: a lease has lapsed when
 * another sink has watched it for a while and seen no renewal.
 */
final class TableLease {
  private static final String NOBODY = "nobody";

  /** The lease is no longer this sink's. */
  static final class Lost extends SQLException {}

  private final String table;
  private final String holder = UUID.randomUUID().toString();

  TableLease(String prefix) {
    this.table = prefix + "lease";
  }

  /** The holder and the number of renewals, as one text that changes with either. */
  String look(Sql sql, String tableOptions) throws SQLException {
    sql.begin();
    if (sql.existing(List.of(table)).isEmpty()) {
      create(sql, tableOptions);
    }
    Optional<String> state = read(sql, "");
    if (state.isEmpty()) {
      sql.run(
          "INSERT INTO %s VALUES (1, ?, 0) %s"
              .formatted(table, sql.dialect().orElseUpdate(List.of("id"), List.of("id"))),
          NOBODY);
    }
    sql.connection().commit();
    return state.orElse(NOBODY + " 0");
  }

  private void create(Sql sql, String tableOptions) throws SQLException {
    try {
      sql.run(
          "CREATE TABLE %s (id integer PRIMARY KEY, holder varchar(36) NOT NULL, renewals bigint NOT NULL)%s"
              .formatted(table, tableOptions));
    } catch (SQLException e) {
      // Another sink may have started at the same moment.
      if (!ErrorKind.of(e).passes() && existsAfterRollback(sql)) {
        return;
      }
      throw e;
    }
  }

  private boolean existsAfterRollback(Sql sql) throws SQLException {
    sql.connection().rollback();
    return !sql.existing(List.of(table)).isEmpty();
  }

  boolean isFreeOrOwn(String state) {
    return state.startsWith(NOBODY) || state.startsWith(holder);
  }

  /** Fails if the lease has changed since that look, or if a transaction has its row. */
  boolean tryTake(Sql sql, String seen) throws SQLException {
    sql.begin();
    boolean taken = lockRow(sql).equals(Optional.of(seen));
    if (taken) {
      sql.run("UPDATE " + table + " SET holder = ?", holder);
    }
    sql.connection().commit();
    return taken;
  }

  /** Begins a transaction in which no other sink can write. */
  void renew(Sql sql) throws SQLException {
    sql.begin();
    sql.dialect().prepareTransaction(sql);
    try {
      if (sql.run("UPDATE " + table + " SET renewals = renewals + 1 WHERE holder = ?", holder)
          == 0) {
        throw new Lost();
      }
    } catch (SQLException e) {
      // Someone has dropped the table.
      throw List.of("42P01", "42S02").contains(String.valueOf(e.getSQLState())) ? new Lost() : e;
    }
  }

  /** Spares the next sink the wait. */
  void release(Sql sql) throws SQLException {
    sql.begin();
    if (lockRow(sql).filter(state -> state.startsWith(holder)).isPresent()) {
      sql.run("UPDATE " + table + " SET holder = ?", NOBODY);
    }
    sql.connection().commit();
  }

  /** Nothing if another transaction has the row, or has just changed it. */
  private Optional<String> lockRow(Sql sql) throws SQLException {
    try {
      return read(sql, " FOR UPDATE NOWAIT");
    } catch (SQLException e) {
      if (List.of("55P03", "40001").contains(String.valueOf(e.getSQLState()))
          || List.of(1205, 3572).contains(e.getErrorCode())) {
        sql.connection().rollback();
        return Optional.empty();
      }
      throw e;
    }
  }

  private Optional<String> read(Sql sql, String locking) throws SQLException {
    return sql.text("SELECT concat(holder, ' ', renewals) FROM " + table + locking);
  }
}
