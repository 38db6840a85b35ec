package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import java.security.cert.CertificateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;

/** Where the tables are, and what its errors mean. */
public final class Database {
  /**
   * Lost connections, shutdowns, a lack of resources, deadlocks, and a replica after a failover.
   */
  private static final Pattern PASSING_STATE =
      Pattern.compile("08(?!004).*|57P0[1235]|53.*|40.*|25006|55P03|70100");

  /** MySQL's own numbers for the same. */
  private static final Set<Integer> PASSING_CODES =
      Set.of(1021, 1040, 1053, 1114, 1205, 1290, 1836);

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

  /** Each transaction on it sees the tables as they were when it began. */
  public Connection connect() throws SQLException {
    Properties properties = new Properties();
    properties.putAll(login);
    Connection connection = dialect.connect(url, properties);
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    connection.setAutoCommit(false);
    return connection;
  }

  /** Whether waiting may be all that it takes. */
  static boolean isAway(SQLException thrown) {
    return !isAboutTls(thrown)
        && (PASSING_STATE.matcher(String.valueOf(thrown.getSQLState())).matches()
            || PASSING_CODES.contains(thrown.getErrorCode()));
  }

  private static boolean isAboutTls(SQLException thrown) {
    return Causes.find(thrown, CertificateException.class).isPresent()
        || describe(thrown)
            .matches(
                "(?i).*(ssl not enabled|does not support SSL|root certificate|could not be verified).*");
  }

  static String describe(SQLException thrown) {
    return Printable.cut(String.valueOf(thrown.getMessage()).lines().findFirst().orElse(""), 300);
  }

  public Failure explain(SQLException thrown) {
    String state = String.valueOf(thrown.getSQLState());
    String wayOut;
    if (isAboutTls(thrown)) {
      wayOut = "Check the settings for TLS in --jdbc-url.";
    } else if (state.startsWith("28") || state.equals("08004")) {
      wayOut = "Check --jdbc-user and --jdbc-password-file.";
    } else if (isAway(thrown)) {
      wayOut = "Check that it runs, and try again.";
    } else {
      wayOut =
          "Check that it exists, that this user may create and write tables there, and that no other tables begin with --table-prefix.";
    }
    return Failure.of(
        "The database at %s says: %s%n%s".formatted(this, describe(thrown), wayOut), thrown);
  }

  /** Without the URL's properties, some of which are secrets. */
  @Override
  public String toString() {
    return Printable.of(url.split("[?;]", 2)[0]);
  }
}
