package dev.shopwindow.e2e.database;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.Http;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.RetailDays;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** SIGKILL for the sink and the database, while the real days are counted. */
class SinkCrashSlowCheck {
  private static final int KILLS = 10;

  @AutoClose private final Rig rig = new Rig();
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void losesAndDoublesNothing(DatabaseServer.Kind kind) throws Exception {
    RetailDays.assumePresent();
    Sink sink = new Sink(rig, rig.closeLater(new DatabaseServer(kind)));
    RetailDays.replay(rig, "02");
    Running consumer = rig.start("consume", "--window=1h");
    consumer.await(rig::isCaughtUp);

    // All of the first day comes late. The fillers do too, and keep the sink writing.
    for (int kill = 0; kill < KILLS; kill++) {
      Launched running = Launched.with(rig, Map.of("TZ", Servers.ZONE), sink.command("jdbc-sink"));
      if (kill == 3 || kill == 6) {
        RetailDays.replay(rig, kill == 3 ? "01" : "03");
      }
      rig.send(
          IntStream.range(0, 2_000)
              .mapToObj(
                  shop -> sale(Instant.parse("2010-12-02T00:00:00Z"), "filler " + shop, "0.01"))
              .toArray(Sale[]::new));
      running.awaitLog("Writing the results");
      if (kill == 5) {
        restartTheDatabaseUnder(running, sink.server());
      }
      Instant moment = Instant.now().plusMillis(random.nextInt(1_500));
      running.killWhen(() -> Instant.now().isAfter(moment));
      assertThat(
              sink.query(
                  "SELECT (SELECT coalesce(sum(total_cost), 0) FROM $totals) - (SELECT coalesce(sum(total_cost), 0) FROM $days)"))
          .as("whole batches only")
          .allMatch(difference -> money(difference).signum() == 0);
      // Only the last restart waits for the dead sink's lease to lapse, which takes five seconds.
      if (kill < KILLS - 1) {
        sink.query("DELETE FROM $lease");
      }
    }
    consumer.await(rig::isCaughtUp);
    sink.catchUp().assertOk();

    assertThat(
            sink.query(
                "SELECT concat(window_start), shop_id, total_cost, sales, units FROM $totals WHERE shop_id NOT LIKE 'filler%'"))
        .map(SinkCrashSlowCheck::asCsv)
        .containsExactlyInAnyOrderElementsOf(RetailDays.hourlyTotals());
    assertThat(sink.query("SELECT sum(total_cost) FROM $totals WHERE shop_id LIKE 'filler%'"))
        .containsExactly("200.0000");
    sink.audit().assertOk();
  }

  private void restartTheDatabaseUnder(Launched sink, DatabaseServer server) throws IOException {
    String address = sink.log().replaceFirst("(?s).*metrics: (\\S+)healthz.*", "$1");
    String token = Files.readString(rig.dataDir.resolve("http-token")).strip();
    server.kill();
    sink.awaitLog("Waiting for the database");
    assertThat(Http.get(address + "healthz", token)).contains("waiting for the database");
    assertThat(Http.get(address + "metrics", token))
        .contains("shopwindow_sink_database_up 0", "shopwindow_sink_lag_records");
    server.start();
    sink.await(
        () -> Http.get(address + "metrics", token).contains("shopwindow_sink_database_up 1"));
    sink.assertCalm();
  }

  private static String asCsv(String row) {
    String[] values = row.split("\\|", -1);
    return String.join(
        ",",
        values[0].substring(0, 19).replace(' ', 'T') + "Z",
        values[1],
        Decimals.asMoney(money(values[2])).toPlainString(),
        values[3],
        Decimals.asQuantity(money(values[4])).toPlainString());
  }
}
