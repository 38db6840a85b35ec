package dev.shopwindow.consumer.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

  /** By the name of each table that has one. */
  Map<String, Position> read() throws SQLException {
    return read("");
  }

  /** A sink of release 0.2.0 knows no lease, and this lock keeps its transactions apart too. */
  Map<String, Position> readToChange() throws SQLException {
    return read(" FOR UPDATE");
  }

  private Map<String, Position> read(String locking) throws SQLException {
    Map<String, Position> positions = new HashMap<>();
    sql.forEach(
        new Clause("SELECT table_name, bookkeeping FROM " + name + locking, List.of()),
        row -> positions.put(row.getString(1), parse(row.getString(1), row.getString(2))));
    return positions;
  }

  private Position parse(String table, String json) {
    return Json.read(json.getBytes(UTF_8), Position.class)
        .orElseThrow(
            () ->
                Failure.of(
                    "%s is damaged, or of a newer Shopwindow.%nDrop %s to rebuild it from the topics, or give another --table-prefix."
                        .formatted(name, table)));
  }

  void write(ResultTable table, Position position) throws SQLException {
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

  void forget(ResultTable table) throws SQLException {
    sql.run("DELETE FROM " + name + " WHERE table_name = ?", table.name());
  }
}
