package dev.shopwindow.e2e.faults;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Three days have a file each, of 1.00, 2.00 and 4.00. Each test follows a way on. */
class DamagedArchiveSlowCheck {
  @AutoClose private final Rig rig = new Rig().withArchive();
  private final Path archive = rig.dataDir.resolve("archive");
  private final Path file = archive.resolve("date=2019-03-27/sales-00000001-1.parquet");

  @BeforeEach
  void sellOnThreeDays() {
    Sale resent = saleOn("26", "1.00").withEventId("a");
    rig.send(resent, resent, saleOn("27", "2.00"), saleOn("28", "4.00"));
    rig.consume().assertOk();
  }

  @Test
  void aFlippedBitIsRefusedUntilTheArchiveIsRebuilt() throws IOException {
    // This is in the name of the writer, which neither Parquet nor Spark looks at.
    flip(file, new String(Files.readAllBytes(file), ISO_8859_1).indexOf("parquet-mr") + 3);

    rig.run("report").assertRefused(file + " has changed", "1 sale of 2.00", "archive --rebuild");
    assertThat(rig.run("report", "--from=2019-03-30").assertOk().err()).doesNotContain("changed");
    assertThat(rig.run("audit").assertStatus(1).out()).contains(file + " has changed");

    rig.run("archive", "--rebuild").assertOk();
    rig.consume().assertOk();
    assertReports("7.00");
    assertThat(rig.run("audit").assertOk().err()).contains("Compared 3 files and 3 days");
  }

  @Test
  void aDeletedFileIsRefusedUntilItIsWrittenOff() throws IOException {
    Files.delete(file);

    rig.run("report").assertRefused(file + " is missing", "archive --write-off");
    rig.consume().assertRefused(file + " is missing", "1 sale of 2.00");
    assertThat(rig.run("audit").assertStatus(1).out()).contains(file + " is missing");

    assertThat(rig.run("archive", "--write-off").assertOk().out()).contains("1 sale of 2.00");
    rig.send(saleOn("28", "8.00"));
    rig.consume().assertOk();
    assertThat(assertReports("13.00").err()).contains("written off", "1 sale of 2.00");
    assertThat(rig.run("audit").assertOk().out()).contains("written off");
  }

  @Test
  void aResetGoesOnFromDamageToEachKindOfFile() throws IOException {
    Files.delete(file);
    try (Stream<Path> files = Files.walk(archive)) {
      for (Path each : files.filter(Files::isRegularFile).toList()) {
        flip(each, 40);
      }
    }
    rig.run("report").assertRefused("_archive.json", "shopwindow reset");
    rig.consume().assertRefused("_archive.json", "shopwindow reset");

    rig.run("reset", "--yes").assertOk();
    rig.consume().assertOk();
    assertReports("7.00");
  }

  @Test
  void theAuditFindsAnArchiveThatIsWholeAndWrong() throws IOException {
    Path draft = rig.folder.resolve("draft");
    Files.copy(
        file, Files.createDirectories(draft.resolve("date=2019-03-27")).resolve("a.parquet"));
    StoredArchive stored = new StoredArchive(new LocalStorage(archive));
    stored.files().add(new LocalStorage(draft), stored.manifest().orElseThrow().withNextStep());

    assertThat(rig.run("audit").assertStatus(1).out())
        .contains(
            "Day 2019-03-27: the archive has 2 sales of 4.00", "recount finds 1 sale of 2.00");

    rig.deleteRecordsBefore(rig.topics.input(), 3);
    assertThat(rig.run("audit").assertOk().out()).contains("2 days of the archive: retention");
  }

  private Outcome assertReports(String total) {
    Outcome report = rig.run("report", "--by=month", "--format=csv").assertOk();
    assertThat(report.out()).contains(",1," + total + ",");
    return report;
  }

  private static void flip(Path file, int position) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[position] ^= 1;
    Files.write(file, bytes);
  }

  private static Sale saleOn(String day, String total) {
    return sale(Instant.parse("2019-03-" + day + "T09:00:00Z"), "1", total);
  }
}
