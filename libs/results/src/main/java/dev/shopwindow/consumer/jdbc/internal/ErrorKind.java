package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Causes;
import java.security.cert.CertificateException;
import java.sql.SQLException;

/** What an error of a database or of PgBouncer means, and the way out of it. */
enum ErrorKind {
  TLS("Check the settings for TLS in --jdbc-url."),
  LOGIN("Check --jdbc-user and --jdbc-password-file."),
  NO_DATABASE("Check that the database in --jdbc-url exists, and that this user may use it."),
  NO_SCHEMA(
      "Check that the schema in the URL's currentSchema, or else in the user's search_path, exists, and that this user may use it."),
  POOLER_SETTING(
      "The pooler does not pass that setting on. Take currentSchema or options out of --jdbc-url, and use ALTER ROLE ... SET instead."),
  STATEMENT_POOLING("Set the pooler's pool_mode to transaction or session."),
  TOO_LARGE("Raise the server's max_allowed_packet to 16M or more."),
  READ_ONLY(
      "It is read-only. Unless a failover is under way, give the primary server in --jdbc-url."),
  AWAY("Check that it runs, and try again."),
  OTHER(
      "Check that this user may create and write tables there, and that no other tables begin with --table-prefix.");

  final String wayOut;

  ErrorKind(String wayOut) {
    this.wayOut = wayOut;
  }

  /** Whether waiting may be all that it takes. */
  boolean passes() {
    return this == AWAY || this == READ_ONLY;
  }

  static ErrorKind of(SQLException thrown) {
    if (Causes.find(thrown, CertificateException.class).isPresent()
        || says(
            thrown,
            "ssl not enabled|does not support SSL|root certificate|could not be verified|SSL required|insecure transport|RSA public key")) {
      return TLS;
    }
    // MySQL's numbers go first, since its states are vague: most errors have HY000 or 42000.
    return switch (thrown.getErrorCode()) {
      case 1044, 1046, 1049 -> NO_DATABASE;
      case 1153 -> TOO_LARGE;
      case 1036, 1290, 1836, 1874 -> READ_ONLY;
      // The disk or the memory is full.
      case 3, 1021, 1030, 1037, 1041, 1114, 1180 -> AWAY;
      // There are too many connections, threads, queries or transactions.
      case 1040, 1135, 1203, 1226, 1637 -> AWAY;
      // The server is going down, or has ended the session.
      case 1053, 3032, 3169, 4031 -> AWAY;
      // A lock, a timeout, a changed table or the replication group has stopped the statement.
      case 1205, 1412, 3024, 3100, 3572 -> AWAY;
      default -> ofState(thrown);
    };
  }

  private static ErrorKind ofState(SQLException thrown) {
    String state = String.valueOf(thrown.getSQLState());
    return switch (state) {
      case "08P01" -> ofPooler(thrown);
      case "08004", "28000", "28P01" -> LOGIN;
      case "3D000" -> NO_DATABASE;
      case "3F000" -> NO_SCHEMA;
      case "25006" -> READ_ONLY;
      // Timeouts of transactions and locks, and a statement that was killed.
      case "25P03", "25P04", "55P03", "70100" -> AWAY;
      // The classes of lost connections, rollbacks, lacking resources, and an operator's actions.
      default -> state.matches("(08|40|53|57).*") ? AWAY : OTHER;
    };
  }

  /** PgBouncer gives all of its own errors one state. */
  private static ErrorKind ofPooler(SQLException thrown) {
    if (says(thrown, "authentication failed|no such user|login rejected")) {
      return LOGIN;
    }
    if (says(thrown, "no such database|database .* does not exist")) {
      return NO_DATABASE;
    }
    if (says(thrown, "unsupported startup parameter")) {
      return POOLER_SETTING;
    }
    return says(thrown, "statement pooling") ? STATEMENT_POOLING : AWAY;
  }

  private static boolean says(SQLException thrown, String pattern) {
    return String.valueOf(thrown.getMessage()).matches("(?is).*(" + pattern + ").*");
  }
}
