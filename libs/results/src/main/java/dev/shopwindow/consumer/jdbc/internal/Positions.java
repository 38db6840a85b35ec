package dev.shopwindow.consumer.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The table that holds each other table's {@link Position}. */
record Positions(Sql sql, String name) {
  static Positions of(Sql sql, String prefix) {
    return new Positions(sql, prefix + "position");
  }

  void create(String tableOptions) throws SQLException {
    sql.run(
        "CREATE TABLE %s (table_name varchar(64) PRIMARY KEY, batch bigint NOT NULL, written_at %s NOT NULL, bookkeeping text NOT NULL)%s"
            .formatted(name, sql.dialect().timeType(), tableOptions));
  }

  Optional<Position> read(SalesTable table) throws SQLException {
    return read(table, "");
  }

  /** Should two sinks ever get past the lock, the second waits here and then fails. */
  Optional<Position> readToChange(SalesTable table) throws SQLException {
    return read(table, " FOR UPDATE");
  }

  private Optional<Position> read(SalesTable table, String locking) throws SQLException {
    return sql.text(
            "SELECT bookkeeping FROM " + name + " WHERE table_name = ?" + locking, table.name())
        .map(
            json ->
                Json.read(json.getBytes(UTF_8), Position.class)
                    .orElseThrow(
                        () ->
                            Failure.of(
                                "%s is damaged, or of a newer Shopwindow.%nDrop %s to rebuild it from the topics, or give another --table-prefix."
                                    .formatted(name, table.name()))));
  }

  void write(SalesTable table, Position position) throws SQLException {
    sql.run(
        "INSERT INTO %s VALUES (?, ?, ?, ?) %s"
            .formatted(
                name,
                sql.dialect()
                    .orElseUpdate(
                        List.of("table_name"), List.of("batch", "written_at", "bookkeeping"))),
        table.name(),
        position.batch(),
        Instant.now(),
        Json.write(position));
  }

  void forget(SalesTable table) throws SQLException {
    sql.run("DELETE FROM " + name + " WHERE table_name = ?", table.name());
  }
}
