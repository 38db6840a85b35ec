package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Failure;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All in which the databases differ. */
enum Dialect {
  POSTGRESQL {
    @Override
    Connection connect(String url, Properties properties) throws SQLException {
      properties.setProperty("socketTimeout", Long.toString(TIMEOUT.toSeconds()));
      properties.setProperty("ApplicationName", "shopwindow");
      return DriverManager.getConnection(url, properties);
    }

    @Override
    String prepare(Sql sql) throws SQLException {
      String encoding = sql.text("SHOW server_encoding").orElse("");
      if (!Set.of("UTF8", "SQL_ASCII").contains(encoding)) {
        throw Failure.of(
            "The database's encoding is "
                + encoding
                + ", which cannot hold every shop's id. Use a database in UTF8.");
      }
      // The lock of a sink whose machine has died must not outlast it for hours.
      sql.run(
          "SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3");
      // Rows are found by their keys, and the statistics know nothing of a table's first load.
      sql.run(
          "SET enable_seqscan = off; SET enable_hashjoin = off; SET enable_mergejoin = off; SET jit = off");
      return "";
    }

    @Override
    boolean tryLock(Sql sql, String name) throws SQLException {
      return sql.text(
              "SELECT 1 WHERE pg_try_advisory_lock(hashtextextended(current_schema() || '.' || ?, 0))",
              name)
          .isPresent();
    }

    @Override
    String tableExists() {
      return "to_regclass(?) IS NOT NULL";
    }

    @Override
    Clause rows(List<String> types, List<List<@Nullable Object>> rows) {
      // An array for each column. The statement is then the same each time, and planned only once.
      List<@Nullable String[]> columns = new ArrayList<>();
      for (int column = 0; column < types.size(); column++) {
        @Nullable String[] texts = new String[rows.size()];
        for (int row = 0; row < texts.length; row++) {
          Object value = rows.get(row).get(column);
          texts[row] = value == null ? null : value.toString();
        }
        columns.add(texts);
      }
      return new Clause("SELECT * FROM unnest(" + each("?::%s[]", types) + ")", columns);
    }

    @Override
    Clause keys(List<String> types, List<List<@Nullable Object>> keys) {
      return rows(types, keys);
    }

    @Override
    String orElseUpdate(List<String> key, List<String> others) {
      return "ON CONFLICT (%s) DO UPDATE SET %s"
          .formatted(String.join(", ", key), each("%1$s = excluded.%1$s", others));
    }

    @Override
    String indexName() {
      return "";
    }

    @Override
    String byBytes() {
      return " COLLATE \"C\"";
    }

    @Override
    String timeType() {
      return "timestamp with time zone";
    }

    @Override
    Object bound(Instant time) {
      return time.atOffset(ZoneOffset.UTC);
    }

    @Override
    Instant time(ResultSet row, String column) throws SQLException {
      return row.getObject(column, OffsetDateTime.class).toInstant();
    }
  },

  MYSQL {
    @Override
    Connection connect(String url, Properties properties) throws SQLException {
      properties.setProperty("socketTimeout", Long.toString(TIMEOUT.toMillis()));
      properties.setProperty("connectTimeout", "10000");
      properties.setProperty("allowLocalInfile", "false");
      // MariaDB's driver serves both.
      String own = url.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:");
      if (url.matches("(?is).*[?&](sslMode|useSsl)=.*")) {
        return DriverManager.getConnection(own, properties);
      }
      // As for PostgreSQL, unless the URL says: TLS where the server offers it.
      try {
        properties.setProperty("sslMode", "trust");
        return DriverManager.getConnection(own, properties);
      } catch (SQLException e) {
        if (!Database.describe(e).contains("ssl not enabled in the server")) {
          throw e;
        }
        properties.setProperty("sslMode", "disable");
        return DriverManager.getConnection(own, properties);
      }
    }

    @Override
    String prepare(Sql sql) throws SQLException {
      sql.run(
          "SET SESSION wait_timeout = 120, sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'");
      // The usual collations take ids that differ in case, accents or trailing spaces for the same.
      boolean isMariaDb = sql.text("SELECT version()").orElse("").contains("MariaDB");
      return " ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE "
          + (isMariaDb ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin");
    }

    @Override
    boolean tryLock(Sql sql, String name) throws SQLException {
      return sql.text("SELECT get_lock(sha2(concat_ws('.', database(), ?), 224), 0)", name)
          .equals(Optional.of("1"));
    }

    @Override
    String tableExists() {
      return "EXISTS (SELECT 1 FROM information_schema.tables WHERE table_schema = database() AND table_name = ?)";
    }

    @Override
    Clause rows(List<String> types, List<List<@Nullable Object>> rows) {
      return keys(types, rows).in("VALUES %s");
    }

    @Override
    Clause keys(List<String> types, List<List<@Nullable Object>> keys) {
      List<@Nullable Object> values = new ArrayList<>();
      keys.forEach(values::addAll);
      String one = "(" + "?,".repeat(types.size() - 1) + "?)";
      return new Clause(String.join(",", Collections.nCopies(keys.size(), one)), values);
    }

    @Override
    String orElseUpdate(List<String> key, List<String> others) {
      return "ON DUPLICATE KEY UPDATE " + each("%1$s = VALUES(%1$s)", others);
    }

    @Override
    String indexName() {
      return "by_time";
    }

    /** The whole table is. */
    @Override
    String byBytes() {
      return "";
    }

    /** In UTC. MySQL's timestamp would end in 2038. */
    @Override
    String timeType() {
      return "datetime";
    }

    @Override
    Object bound(Instant time) {
      return LocalDateTime.ofInstant(time, ZoneOffset.UTC);
    }

    @Override
    Instant time(ResultSet row, String column) throws SQLException {
      return LocalDateTime.parse(row.getString(column).replace(' ', 'T')).toInstant(ZoneOffset.UTC);
    }
  };

  /** After so long without an answer, the database counts as away. */
  private static final Duration TIMEOUT = Duration.ofSeconds(90);

  static Dialect of(String url) {
    if (url.startsWith("jdbc:postgresql:")) {
      return POSTGRESQL;
    }
    if (url.startsWith("jdbc:mariadb:") || url.startsWith("jdbc:mysql:")) {
      return MYSQL;
    }
    throw Failure.usage(
        "--jdbc-url must begin with jdbc:postgresql:, jdbc:mariadb: or jdbc:mysql:, as in jdbc:postgresql://localhost:5432/sales.");
  }

  abstract Connection connect(String url, Properties properties) throws SQLException;

  /** Sets a sink's session up, and returns what is to end each CREATE TABLE. */
  abstract String prepare(Sql sql) throws SQLException;

  /** The lock ends with the connection. */
  abstract boolean tryLock(Sql sql, String name) throws SQLException;

  /** A condition that holds if the table of a bound name exists. */
  abstract String tableExists();

  /** What follows the columns of an INSERT. */
  abstract Clause rows(List<String> types, List<List<@Nullable Object>> rows);

  /** What stands in the brackets after IN. */
  abstract Clause keys(List<String> types, List<List<@Nullable Object>> keys);

  /** What makes an INSERT an upsert. */
  abstract String orElseUpdate(List<String> key, List<String> others);

  /** What makes a column's texts compare byte by byte, which is the quickest for an index. */
  abstract String byBytes();

  abstract String timeType();

  /** In PostgreSQL it is none, since a table that was renamed would keep it. */
  abstract String indexName();

  abstract Object bound(Instant time);

  abstract Instant time(ResultSet row, String column) throws SQLException;

  private static String each(String pattern, List<String> columns) {
    return columns.stream().map(pattern::formatted).collect(Collectors.joining(", "));
  }
}
