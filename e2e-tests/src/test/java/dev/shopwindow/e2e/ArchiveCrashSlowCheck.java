package dev.shopwindow.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.DuckDb;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.RetailDays;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** SIGKILL while Spark writes the archive's files. */
class ArchiveCrashSlowCheck {
  @AutoClose private final Rig rig = new Rig().withArchive();

  @Test
  void showsNoDuplicateAndReportsToTheCent() throws Exception {
    Path archive = rig.dataDir.resolve("archive");
    String once = "SELECT count(*), count(DISTINCT (\"partition\", \"offset\")) FROM sales";
    sell("01");
    rig.consume("--window=1h").assertOk();
    List<String> firstDay = DuckDb.query(archive, once);
    sell("02", "03");

    Launched consumer = rig.launch("consume", "--window=1h", "--archive-trigger=100ms");
    consumer.killWhen(this::isWritingAFile);

    assertThat(isWritingAFile()).as("killed in mid-write").isTrue();
    assertThat(DuckDb.query(archive, once)).isEqualTo(firstDay);

    rig.consume("--window=1h").assertOk();

    long sales = rig.progress().orElseThrow().counts().read();
    assertThat(DuckDb.query(archive, once)).containsExactly(sales + " " + sales);
    Outcome report = rig.run("report", "--by=hour", "--format=csv");
    assertThat(report.out()).isEqualTo(rig.run("totals", "--format=csv").out());
    if (RetailDays.arePresent()) {
      RetailDays.assertHourlyTotals(report);
    }
  }

  /** Real trading days, or made-up sales where their files are absent. */
  private void sell(String... days) {
    if (RetailDays.arePresent()) {
      RetailDays.replay(rig, days);
    } else {
      rig.run("produce", "--rate=0", "--count=5000").assertOk();
    }
  }

  private boolean isWritingAFile() throws IOException {
    try (Stream<Path> files = Files.walk(rig.dataDir.resolve("drafts"))) {
      return files.anyMatch(file -> file.toString().endsWith(".parquet"));
    } catch (NoSuchFileException | UncheckedIOException notYet) {
      return false;
    }
  }
}
