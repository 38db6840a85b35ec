package dev.shopwindow.cli;

import static dev.shopwindow.cli.rig.Sales.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.shopwindow.cli.rig.Outcome;
import dev.shopwindow.cli.rig.Rig;
import dev.shopwindow.cli.rig.Running;
import dev.shopwindow.cli.rig.ScriptedJob;
import dev.shopwindow.common.result.Counts;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final Path RETAIL = Rig.ROOT.resolve("../shared/data");

  @AutoClose private final Rig rig = new Rig();

  @Test
  void givesTheKnownHourlyTotalsOfThreeRealTradingDays() throws IOException {
    assumeTrue(Files.isDirectory(RETAIL), "The Online Retail files are not in " + RETAIL);
    Running consumer = rig.start("consume", "--window", "1h");
    consumer.await(rig::isCaughtUp);

    String[] files =
        Stream.of("01", "02", "03")
            .map(day -> RETAIL.resolve("online-retail-2010-12-" + day + ".csv").toString())
            .toArray(String[]::new);
    rig.run(
            Rig.with(
                files,
                "replay",
                "--map=time=InvoiceDate",
                "--map=shop=Country",
                "--map=product=StockCode",
                "--map=quantity=Quantity",
                "--map=price=UnitPrice"))
        .assertOk();
    consumer.await(rig::isCaughtUp);

    assertThat(rig.run("totals", "--format", "csv").out().lines())
        .map(line -> line.replaceFirst(",[^,]*", ""))
        .containsExactlyElementsOf(Files.readAllLines(RETAIL.resolve("hourly-totals.csv")));
    assertThat(rig.late()).isEmpty();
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

    // Tiny requests stand for a slow network: the giant's sales queue up, and the others' pass
    // them.
    Path slow = Files.writeString(rig.folder.resolve("kafka.properties"), "batch.size=512");
    rig.run("replay", file.toString(), "--kafka-config", slow.toString()).assertOk();
    consumer.await(rig::isCaughtUp);

    assertThat(rig.progress().orElseThrow().counts()).isEqualTo(new Counts(120_000, 120_000, 0, 0));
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
