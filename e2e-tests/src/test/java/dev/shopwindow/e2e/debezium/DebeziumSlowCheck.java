package dev.shopwindow.e2e.debezium;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real Debezium on a real PostgreSQL. */
class DebeziumSlowCheck {
  private static final String FIELDS = "--field=time=sold_at,shop=store,total=paid,id=id";
  private static final String DAYS =
      "SELECT concat_ws(' ', (sold_at AT TIME ZONE 'UTC')::date, store, round(sum(paid), 2), count(*)) FROM sales WHERE note IS DISTINCT FROM 'void' GROUP BY (sold_at AT TIME ZONE 'UTC')::date, store";
  private static final String TABLE =
      """
  CREATE TABLE sales (id serial PRIMARY KEY, sold_at %s NOT NULL, store int NOT NULL, paid %s NOT NULL, note text);
  INSERT INTO sales (sold_at, store, paid) SELECT '2026-03-02 10:00Z'::timestamptz + n * interval '3 hours', n %% 3, n * 1.25 FROM generate_series(1, 20) n
  """;

  @AutoClose private final Rig rig = new Rig();
  @AutoClose private DatabaseServer postgres;
  private Process debezium;

  @AfterEach
  void stopDebezium() throws InterruptedException {
    if (debezium != null) {
      debezium.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  timestamptz | numeric(10,2) | true  | precise
  timestamp   | numeric       | true  | precise
  timestamptz | numeric(10,2) | false | string
  """)
  void theDaysEqualTheTablesSums(String time, String money, boolean schemas, String decimals)
      throws Exception {
    start(
        TABLE.formatted(time, money) + "; ALTER TABLE sales REPLICA IDENTITY FULL",
        "converter.schemas.enable=" + schemas,
        "decimal.handling.mode=" + decimals);
    rig.consume(FIELDS).assertOk();

    postgres.query(
        """
   INSERT INTO sales (sold_at, store, paid) SELECT '2026-03-05 12:00Z', 1, 2.40 FROM generate_series(1, 3);
   UPDATE sales SET paid = paid + 5 WHERE id <= 4;
   UPDATE sales SET paid = paid - 5 WHERE id <= 2;
   UPDATE sales SET paid = paid + 5 WHERE id = 1;
   UPDATE sales SET store = 9, sold_at = sold_at + interval '1 day' WHERE id = 5;
   UPDATE sales SET note = 'gift' WHERE id = 6;
   UPDATE sales SET id = 100 WHERE id = 7;
   DELETE FROM sales WHERE id IN (8, 9, 20, 21)
   """);
    // A delete is followed by a tombstone, and a new key is a delete and an insert.
    awaitRecords(20 + 3 + 9 + 3 + 8);
    rig.consume(FIELDS).assertOk();

    assertDaysAreThoseOfTheTable();
    assertThat(rig.rejected()).map(RejectedRecord::reason).containsOnly(Rejection.Reason.EMPTY);
    rig.run("audit").assertOk();
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "@key"})
  void followsATableByItsKeyWithTheDefaultReplicaIdentity(String key) throws Exception {
    String[] options = {
      "--field=time=sold_at,shop=store,total=paid,key=" + key, "--filter=note!=void"
    };
    start(TABLE.formatted("timestamptz", "numeric(10,2)"));
    rig.consume(options).assertOk();

    postgres.query(
        """
  INSERT INTO sales (sold_at, store, paid) SELECT '2026-03-05 12:00Z', 1, 2.40 FROM generate_series(1, 3);
  COPY sales (sold_at, store, paid) FROM PROGRAM 'yes "2026-03-03 08:00Z,2,7.10" | head -n 4' CSV;
  UPDATE sales SET paid = paid + 5 WHERE id <= 4;
  UPDATE sales SET paid = paid - 5 WHERE id <= 2;
  UPDATE sales SET store = 9, sold_at = sold_at + interval '1 day' WHERE id = 5;
  UPDATE sales SET note = 'void' WHERE id = 6;
  UPDATE sales SET id = 100 WHERE id = 7;
  DELETE FROM sales WHERE id IN (8, 9, 20, 21)
  """);
    int changes = 20 + 3 + 4 + 8 + 3 + 8;
    awaitRecords(changes);
    rig.consume(options).assertOk();
    assertDaysAreThoseOfTheTable();

    // The connector has lost its place, and the table has changed since.
    stopDebezium();
    postgres.query("UPDATE sales SET paid = 50 WHERE id = 10");
    startDebezium("slot.name=second");
    awaitRecords(changes + 20 + 3 + 4 - 4);
    rig.consume(options).assertOk();
    assertDaysAreThoseOfTheTable();
    rig.run("audit").assertOk();
  }

  private void assertDaysAreThoseOfTheTable() throws Exception {
    assertThat(rig.days())
        .map(day -> day.day() + " " + day.shopId() + " " + day.totalCost() + " " + day.count())
        .containsExactlyInAnyOrderElementsOf(postgres.query(DAYS));
  }

  @Test
  void namesTheSettingWherePostgresSendsNoOldRow() throws Exception {
    start(TABLE.formatted("timestamptz", "numeric(10,2)"), "tombstones.on.delete=false");
    List<String> before = postgres.query(DAYS);

    postgres.query("UPDATE sales SET paid = 99 WHERE id = 1; DELETE FROM sales WHERE id = 2");
    awaitRecords(22);
    rig.consume(FIELDS).assertOk();

    assertThat(rig.rejected())
        .hasSize(2)
        .allMatch(each -> each.detail().contains("REPLICA IDENTITY FULL"));
    assertThat(rig.days())
        .map(day -> day.day() + " " + day.shopId() + " " + day.totalCost() + " " + day.count())
        .containsExactlyInAnyOrderElementsOf(before);
  }

  private void start(String table, String... properties) throws Exception {
    postgres = new DatabaseServer(DatabaseServer.Kind.POSTGRESQL);
    postgres.query(table);
    rig.cluster();
    startDebezium(properties);
    awaitRecords(20);
  }

  private void startDebezium(String... properties) throws IOException {
    Path target = Rig.ROOT.resolve("e2e-tests/target");
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                target.resolve("test-classes") + ":" + target.resolve("debezium/jars/*"),
                DebeziumMain.class.getName(),
                rig.connection.servers(),
                rig.topics.input(),
                "name=sales",
                "topic.prefix=shop",
                "connector.class=io.debezium.connector.postgresql.PostgresConnector",
                "plugin.name=pgoutput",
                "offset.storage=org.apache.kafka.connect.storage.MemoryOffsetBackingStore",
                "database.hostname=127.0.0.1",
                "database.port=" + postgres.port,
                "database.user=postgres",
                "database.password=" + DatabaseServer.PASSWORD,
                "database.dbname=postgres"));
    command.addAll(List.of(properties));
    debezium =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(rig.folder.resolve("debezium.log").toFile())
            .start();
  }

  private void awaitRecords(long count) throws IOException {
    Wait.patiently()
        .until(
            () ->
                !debezium.isAlive()
                    || Offsets.latest(rig.cluster(), rig.topics.input()).minus(Offsets.NONE)
                        == count);
    assertThat(debezium.isAlive())
        .as(Files.readString(rig.folder.resolve("debezium.log")))
        .isTrue();
  }
}
