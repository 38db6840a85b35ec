package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Failure;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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
      // A named statement would stay in the session, which a pooler gives to other clients.
      properties.setProperty("prepareThreshold", "0");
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
      return "";
    }

    @Override
    void prepareTransaction(Sql sql) throws SQLException {
      // Rows are found by their keys, and the statistics know nothing of a table's first load.
      sql.run(
          """
          SET LOCAL idle_in_transaction_session_timeout = %d;
          SET LOCAL enable_seqscan = off; SET LOCAL enable_hashjoin = off;
          SET LOCAL enable_mergejoin = off; SET LOCAL jit = off
          """
              .formatted(IDLE_TIMEOUT.toMillis()));
    }

    @Override
    String tableExists() {
      return "to_regclass(?) IS NOT NULL";
    }

    @Override
    Clause rows(List<String> types, List<List<@Nullable Object>> rows) {
      // An array for each column. The statement is then short, and quick to plan.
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
    String selectTime(String column) {
      return column;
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
          "SET SESSION wait_timeout = CAST(least(@@wait_timeout, %d) AS unsigned), sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'"
              .formatted(IDLE_TIMEOUT.toSeconds()));
      // The usual collations take ids that differ in case, accents or trailing spaces for the same.
      boolean isMariaDb = sql.text("SELECT version()").orElse("").contains("MariaDB");
      return " ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE "
          + (isMariaDb ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin");
    }

    /** MySQL has no settings that end with a transaction. */
    @Override
    void prepareTransaction(Sql sql) {}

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

    /**
     * Times travel as text, both ways. The driver takes a datetime through a time zone, and so
     * moves the hour that daylight saving skips there.
     */
    @Override
    Object bound(Instant time) {
      return DATETIME.format(time);
    }

    @Override
    String selectTime(String column) {
      return "CAST(%1$s AS char) AS %1$s".formatted(column);
    }

    @Override
    Instant time(ResultSet row, String column) throws SQLException {
      return DATETIME.parse(row.getString(column), Instant::from);
    }
  };

  /** After so long without an answer, the database counts as away. */
  private static final Duration TIMEOUT = Duration.ofSeconds(90);

  /** After so long, the database ends the transaction of a sink that is frozen or cut off. */
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(2);

  private static final DateTimeFormatter DATETIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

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

  /** Readies a sink's new connection, and returns what is to end each CREATE TABLE. */
  abstract String prepare(Sql sql) throws SQLException;

  /** Makes the settings for one of a sink's transactions. */
  abstract void prepareTransaction(Sql sql) throws SQLException;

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

  /** What a SELECT names, so that {@link #time} can read the column. */
  abstract String selectTime(String column);

  abstract Instant time(ResultSet row, String column) throws SQLException;

  private static String each(String pattern, List<String> columns) {
    return columns.stream().map(pattern::formatted).collect(Collectors.joining(", "));
  }
}
