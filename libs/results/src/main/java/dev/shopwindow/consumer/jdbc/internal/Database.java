package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;

/** Where the tables are. */
public final class Database {
  final Dialect dialect;
  final String prefix;
  private final String url;
  private final Map<String, String> login;

  Database(String url, Map<String, String> login, String prefix) {
    this.dialect = Dialect.of(url);
    this.url = url;
    this.login = Map.copyOf(login);
    this.prefix = prefix;
  }

  /** Each transaction on it is to start with {@link Sql#begin}. */
  public Connection connect() throws SQLException {
    Properties properties = new Properties();
    properties.putAll(login);
    Connection connection = dialect.connect(url, properties);
    connection.setAutoCommit(false);
    return connection;
  }

  static String describe(SQLException thrown) {
    return Printable.cut(String.valueOf(thrown.getMessage()).lines().findFirst().orElse(""), 300);
  }

  public Failure explain(SQLException thrown) {
    String wayOut = ErrorKind.of(thrown).wayOut;
    return Failure.of(
        "The database at %s says: %s%n%s".formatted(this, describe(thrown), wayOut), thrown);
  }

  /** Without the URL's properties, some of which are secrets. */
  @Override
  public String toString() {
    return Printable.of(url.split("[?;]", 2)[0]);
  }
}
