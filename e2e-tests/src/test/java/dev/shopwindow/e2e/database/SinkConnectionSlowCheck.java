package dev.shopwindow.e2e.database;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.DatabaseServer.Kind;
import dev.shopwindow.e2e.rig.Http;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What drivers, poolers and servers do to the sink, and the sink to them. */
class SinkConnectionSlowCheck {
  @RegisterExtension private static final Servers SERVERS = new Servers();

  @AutoClose private final Rig rig = new Rig();
  private DatabaseServer server;
  private Sink sink;

  private void use(Kind kind) throws IOException {
    server = SERVERS.of(kind);
    sink = new Sink(rig, server);
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "MYSQL"})
  void keepsTheHoursThatTheLocalClockSkipsOrRepeats(Kind kind) throws Exception {
    use(kind);
    List<String> times =
        List.of("2025-10-26 00:30", "2025-10-26 01:30", "2026-03-29 02:30", "2026-03-29 03:30");
    for (int round = 0; round < 2; round++) {
      times.forEach(time -> rig.send(sale(utc(time), "1", "1.00")));
      rig.consume().assertOk();
      sink.catchUp().assertOk();
    }

    assertThat(sink.query("SELECT left(concat(window_start), 16), sales FROM $totals ORDER BY 1"))
        .isEqualTo(times.stream().map(time -> time + "|2").toList());
    sink.audit().assertOk();
    sink.at(server.url() + "?connectionTimeZone=America/New_York&preserveInstants=true")
        .audit()
        .assertOk();
  }

  private static Instant utc(String time) {
    return Instant.parse(time.replace(' ', 'T') + ":00Z");
  }

  @Test
  void leavesNothingInThePoolersSessions() throws Exception {
    use(Kind.PGBOUNCER);
    countASale();
    sink.catchUp().assertOk();
    sink.audit().assertOk();

    for (int session = 0; session < DatabaseServer.POOL_SIZE; session++) {
      // Its open transaction makes the pooler give the next client another session.
      Connection client = rig.closeLater(server.connect());
      client.setAutoCommit(false);
      ResultSet left =
          client
              .createStatement()
              .executeQuery(
                  """
                  SELECT string_agg(name, ', ') FROM (
                    SELECT name FROM pg_settings WHERE source = 'session' AND setting <> reset_val
                      AND name NOT IN ('application_name', 'client_encoding', 'DateStyle', 'TimeZone')
                    UNION SELECT statement FROM pg_prepared_statements
                    UNION SELECT locktype FROM pg_locks WHERE locktype = 'advisory') AS all_three
                  """);
      left.next();
      assertThat(left.getString(1)).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource
  void namesASchemaOrDatabaseThatIsMissing(Kind kind) throws Exception {
    use(kind);
    rig.cluster();

    sink.at(server.url() + "_2").catchUp().assertRefused("_2", "Check that the database");
    if (kind.isPostgres()) {
      sink.at(server.url() + "?currentSchema=absent").catchUp().assertRefused("currentSchema");
    } else {
      sink.at(server.url().replace("/sales", "/"))
          .catchUp()
          .assertRefused("Check that the database");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MYSQL"})
  void waitsQuietlyWhileTheDatabaseIsReadOnly(Kind kind) throws Exception {
    use(kind);
    countASale();
    Running running = rig.start(sink.command("jdbc-sink"));
    running.awaitLog("Batch ");

    setReadOnly(kind, true);
    try {
      running.awaitLog("Waiting for the database");
      // Counting takes long enough for the sink to try again.
      countASale();
      assertThat(metricsOf(running)).contains("shopwindow_sink_database_up 0");
      assertThat(running.log())
          .containsOnlyOnce("Writing the results")
          .containsOnlyOnce("Waiting for the database")
          .contains("primary server");
    } finally {
      setReadOnly(kind, false);
    }

    running.await(() -> metricsOf(running).contains("shopwindow_sink_database_up 1"));
    running.await(() -> sink.totals().equals(List.of("1|2.0000|2|0.0000")));
  }

  @Test
  void waitsQuietlyWhileOnlyTheBatchFails() throws Exception {
    use(Kind.POSTGRESQL);
    countASale();
    Running running = rig.start(sink.command("jdbc-sink"));
    running.awaitLog("Batch ");
    // A sequence counts the tries, since no rollback takes it back.
    sink.query(
        """
        CREATE SEQUENCE $tries;
        CREATE FUNCTION $fail() RETURNS trigger LANGUAGE plpgsql
          AS 'BEGIN PERFORM nextval(''$tries''); RAISE disk_full; END';
        CREATE TRIGGER full_disk BEFORE INSERT ON $totals EXECUTE FUNCTION $fail()
        """);

    countASale();
    running.await(() -> !sink.query("SELECT 1 FROM $tries WHERE last_value >= 3").isEmpty());

    assertThat(metricsOf(running)).contains("shopwindow_sink_database_up 0");
    assertThat(running.log())
        .containsOnlyOnce("Writing the results")
        .containsOnlyOnce("Waiting for the database");
    sink.query("DROP TRIGGER full_disk ON $totals");
    running.await(() -> sink.totals().equals(List.of("1|2.0000|2|0.0000")));
  }

  private void setReadOnly(Kind kind, boolean on) throws SQLException {
    if (kind.isPostgres()) {
      server.query("ALTER SYSTEM SET default_transaction_read_only = " + on);
      server.query("SELECT pg_reload_conf()");
      Wait.patiently()
          .until(() -> server.query("SHOW transaction_read_only").contains(on ? "on" : "off"));
    } else {
      server.query("SET GLOBAL read_only = " + on);
    }
  }

  private String metricsOf(Running running) throws IOException {
    String address = running.log().replaceFirst("(?s).*metrics: (\\S+)healthz.*", "$1");
    return Http.get(
        address + "metrics", Files.readString(rig.dataDir.resolve("http-token")).strip());
  }

  @Test
  void connectsAgainWhenMySqlHasEndedAnIdleSession() throws Exception {
    use(Kind.MYSQL);
    countASale();
    CompletableFuture<Void> awake = new CompletableFuture<>();
    Running running =
        startAndPause(sink.at(server.url() + "?sessionVariables=wait_timeout=2"), awake);
    running.await(
        () ->
            server
                .query("SELECT id FROM information_schema.processlist WHERE user = 'shop'")
                .isEmpty());

    awake.complete(null);

    running.awaitLog("Waiting for the database");
    countASale();
    running.await(() -> sink.totals().equals(List.of("1|2.0000|2|0.0000")));
  }

  @ParameterizedTest
  @EnumSource(names = {"PGBOUNCER", "MYSQL"})
  void takesOverFromAFrozenSinkWhichThenWaitsItsTurn(Kind kind) throws Exception {
    use(kind);
    countASale();
    CompletableFuture<Void> awake = new CompletableFuture<>();
    Running first = startAndPause(sink, awake);
    Running second = rig.start(sink.command("jdbc-sink"));
    second.awaitLog("Batch ");

    awake.complete(null);
    countASale();

    first.awaitLog("Another sink is writing");
    assertThat(first.log()).containsOnlyOnce("Batch ");
    second.stop().assertOk();
    sink.query("DROP TABLE $lease");
    countASale();
    first.await(() -> sink.totals().equals(List.of("1|3.0000|3|0.0000")));
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "MYSQL"})
  void leavesTheLeaseToASinkInTheMiddleOfALongTransaction(Kind kind) throws Exception {
    use(kind);
    countASale();
    sink.catchUp().assertOk();
    sink.query("UPDATE $lease SET holder = 'another'");
    Connection other = rig.closeLater(server.connect());
    other.setAutoCommit(false);
    other.createStatement().execute("UPDATE " + sink.prefix() + "lease SET renewals = 0");

    sink.catchUp().assertRefused("Another sink is writing");
  }

  /** The sink stands still after its first batch. */
  private Running startAndPause(Sink which, CompletableFuture<Void> awake) {
    Running running =
        rig.start(
            text -> {
              if (text.startsWith("Batch ")) {
                awake.join();
              }
            },
            which.command("jdbc-sink"));
    rig.closeLater(() -> awake.complete(null));
    running.awaitLog("Batch ");
    return running;
  }

  private void countASale() {
    rig.send(sale("09:00:10", "1.00"));
    rig.consume().assertOk();
  }
}
