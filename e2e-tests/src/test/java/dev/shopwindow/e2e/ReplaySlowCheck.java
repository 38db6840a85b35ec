package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.RetailDays;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.ScriptedJob;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReplaySlowCheck {

  @AutoClose private final Rig rig = new Rig();

  @Test
  void givesTheKnownHourlyTotalsOfThreeRealTradingDaysThatAreSentTwice() throws IOException {
    RetailDays.assumePresent();
    Running consumer = rig.start("consume", "--window", "1h");
    consumer.await(rig::isCaughtUp);

    RetailDays.replay(rig, "01", "02", "03");
    RetailDays.replay(rig, "03", "01");
    RetailDays.replay(rig, "02");
    consumer.await(rig::isCaughtUp);

    RetailDays.assertHourlyTotals(rig.run("totals", "--format", "csv"));
    assertThat(rig.late()).isEmpty();
    Counts counts = rig.progress().orElseThrow().counts();
    assertThat(counts.rejected()).isEqualTo(counts.counted());
  }

  @Test
  void makesNoSaleLateWhenOneShopHasMostOfALargeFile() throws IOException {
    Path file = rig.folder.resolve("skewed.csv");
    try (Writer csv = Files.newBufferedWriter(file)) {
      csv.write("transactionTimestamp,shopId,totalCost\n");
      for (int i = 0; i < 120_000; i++) {
        csv.write(
            at("09:00").plusMillis(200L * i) + "," + (i % 500 == 0 ? i % 7 : "giant") + ",0.01\n");
      }
    }
    Running consumer = rig.start("consume");
    consumer.await(rig::isCaughtUp);

    // Tiny requests stand for a slow network: the giant's sales queue up, and others pass them.
    Path slow = Files.writeString(rig.folder.resolve("kafka.properties"), "batch.size=512");
    rig.run("replay", file.toString(), "--kafka-config", slow.toString()).assertOk();
    consumer.await(rig::isCaughtUp);

    assertThat(rig.progress().orElseThrow().counts())
        .isEqualTo(new Counts(120_000, 120_000, 0, 0, 0));
    rig.run("audit").assertOk();
  }

  @Test
  void warnsOfSalesThatTheWatermarkHasPassed() {
    new ScriptedJob(rig).advanceWatermarkTo("10:00:00");

    Outcome replayed =
        rig.pipe(
            "transactionTimestamp,shopId,totalCost\n2019-03-26T09:00:00Z,1,5.00\n", "replay", "-");

    assertThat(replayed.assertOk().err()).contains("late", "--topic");
  }
}
