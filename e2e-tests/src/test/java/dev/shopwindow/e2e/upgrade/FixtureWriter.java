package dev.shopwindow.e2e.upgrade;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Writes this release's fixture, for `make upgrade-fixture`. Every release tells the same story, so
 * that {@link UpgradeTest} can expect the same totals of each.
 */
class FixtureWriter {
  private final int port = Ports.anyFree();
  @AutoClose private final Rig rig = Fixtures.rigAt(port);

  @Test
  void write() throws IOException {
    Path fixture =
        Fixtures.FOLDER.resolve(
            System.getProperty("fixture", System.getProperty("shopwindow.version")));
    assertThat(fixture).as("a release's fixture, which is never replaced").doesNotExist();
    // A folder in use has snapshots of the state, which Spark would write only after ten batches.
    System.setProperty("spark.sql.streaming.stateStore.minDeltasForSnapshot", "1");

    try (EmbeddedBroker broker = EmbeddedBroker.start(rig.dataDir, port)) {
      closeOneWindowAndOpenAnother();
      addALateSaleAndASnapshot();
      crashBeforeACommit();
      rig.run("audit").assertOk();
    }

    leaveOutWhatAStartMakesAnew();
    for (Path file : Fixtures.filesIn(rig.dataDir)) {
      assertThat(Files.readString(file, ISO_8859_1))
          .as(file.toString())
          .doesNotContain(rig.folder.getParent() + "/", Rig.ROOT.toString());
    }
    Fixtures.copy(rig.dataDir, fixture);
  }

  private void closeOneWindowAndOpenAnother() {
    rig.send(sale("09:00:10", "10.00"), sale("09:10:10", "20.00").withEventId("a1"));
    rig.sendTo(1, List.of(SaleEncoder.encode(sale(at("09:10:20"), "Köln", "0.1234"))));
    rig.sendText("junk");
    // With the usual 30 days, Kafka would empty the fixture's topic a month from now.
    rig.consume("--retention=36500d").assertOk();
  }

  private void addALateSaleAndASnapshot() {
    rig.send(sale("09:00:20", "2.00"), sale("09:10:05", "1.00"));
    Running consumer = rig.start("consume");
    consumer.await(rig::isCaughtUp);
    consumer.await(
        () ->
            Fixtures.filesIn(rig.dataDir.resolve("checkpoint/state")).stream()
                .anyMatch(file -> file.toString().endsWith(".snapshot")));
    consumer.stop().assertOk();
  }

  private void crashBeforeACommit() {
    // By the time the batch is repeated this is the past, and the verdict must still be the same.
    Instant soon = Instant.now().plus(Duration.ofMinutes(3));
    rig.send(sale("09:00:30", "0.50"), sale("09:10:30", "4.00"), sale(soon, "1", "999.00"));
    Consumer<String> crash =
        text -> {
          if (text.startsWith("Batch ")) {
            throw Failure.of("crash before the commit");
          }
        };
    rig.start(crash, "consume", "--no-archive").awaitEnd().assertRefused("crash");

    Progress last = rig.progress().orElseThrow();
    assertThat(last.counts()).isEqualTo(new Counts(9, 5, 2, 2, 0));
    assertThat(rig.dataDir.resolve("checkpoint/commits/" + last.batch())).doesNotExist();
  }

  /** The dashboard's token, and two indexes for which Kafka reserves 10 MiB each. */
  private void leaveOutWhatAStartMakesAnew() throws IOException {
    Files.delete(rig.dataDir.resolve("http-token"));
    for (Path file : Fixtures.filesIn(rig.dataDir.resolve("broker/logs/__cluster_metadata-0"))) {
      if (file.toString().endsWith("index")) {
        Files.delete(file);
      }
    }
  }
}
