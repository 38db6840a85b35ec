package dev.shopwindow.consumer.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorKindTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AWAY              | HY000 | 4031 | The client was disconnected by the server because of inactivity.
          AWAY              | 08004 | 1040 | Too many connections
          AWAY              | 42000 | 1203 | User shop already has more than 'max_user_connections'
          AWAY              | HY000 | 3032 | The server is currently in offline mode
          AWAY              | 40001 | 1213 | Deadlock found when trying to get lock
          AWAY              | 25P03 |    0 | terminating connection due to idle-in-transaction timeout
          AWAY              | 57014 |    0 | canceling statement due to user request
          AWAY              | 53100 |    0 | could not extend file
          AWAY              | 08P01 |    0 | query_wait_timeout
          READ_ONLY         | 25006 |    0 | cannot execute UPDATE in a read-only transaction
          READ_ONLY         | HY000 | 1290 | The MySQL server is running with the --read-only option
          LOGIN             | 08P01 |    0 | SASL authentication failed
          NO_DATABASE       | 08P01 |    0 | no such database: sales
          STATEMENT_POOLING | 08P01 |    0 | transaction blocks not allowed in statement pooling mode
          TLS               | 08P01 |    0 | SSL required
          TOO_LARGE         | 08S01 | 1153 | Got a packet bigger than 'max_allowed_packet' bytes
          OTHER             | 23000 | 1062 | Duplicate entry
          OTHER             | 42501 |    0 | permission denied for schema public
          OTHER             |       |    0 |
          """)
  void tellsWhatPassesFromWhatNeedsAPerson(ErrorKind kind, String state, int code, String message) {
    assertThat(ErrorKind.of(new SQLException(message, state, code))).isEqualTo(kind);
  }
}
