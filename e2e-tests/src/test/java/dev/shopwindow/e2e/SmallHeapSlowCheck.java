package dev.shopwindow.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** The commands that read results work on more of them than their heap holds. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SmallHeapSlowCheck {
  private static final int SHOPS = 400;
  private static final LongHistory HISTORY = new LongHistory(SHOPS, 500);

  /** The indexes of the jars take 25 MB of this, and the days alone would not fit in the rest. */
  private static final String HEAP = "-Xms64m -Xmx64m";

  @AutoClose private final Rig rig = new Rig();
  private Path temporary;

  @BeforeAll
  void writeTheHistory() throws IOException {
    HISTORY.writeTo(rig.cluster());
    temporary = Files.createDirectory(rig.folder.resolve("tmp"));
  }

  @Test
  void audits() {
    assertThat(run("audit").assertOk().out())
        .contains(
            "200,000 totals of business days",
            "200,000 read = 100,000 counted + 100,000 late + 0 rejected",
            "= recounted     2,000,000.00  200,000  200,000");
  }

  @Test
  void printsTheTotalsAsATable() {
    List<String> lines = run("totals", "--include-late").assertOk().out().lines().toList();

    assertThat(lines).hasSize(1 + HISTORY.sales());
    assertThat(lines.get(0)).isEqualTo("Window (UTC)            Shop  Total  Sales  Units");
    for (int i = 0; i < HISTORY.sales(); i++) {
      assertThat(lines.get(1 + i))
          .isEqualTo("%s 12:00-12:01  %-4s  10.00      1      1", day(i), shop(i));
    }
  }

  @Test
  void printsTheDaysAsCsv() {
    List<String> lines = run("days", "--format", "csv").assertOk().out().lines().toList();

    assertThat(lines).hasSize(1 + HISTORY.sales());
    for (int i = 0; i < HISTORY.sales(); i++) {
      assertThat(lines.get(1 + i)).isEqualTo(day(i) + "," + shop(i) + ",,10.00,1,1");
    }
  }

  @Test
  void printsTheLateSalesAsATable() {
    assertThat(run("late").assertOk().out()).hasLineCount(1 + HISTORY.sales() / 2);
  }

  @Test
  void resetsNothingWithoutItsTemporaryFolder() {
    Map<Integer, Long> totals = rig.cluster().endOffsets(rig.topics.totals());

    runWithTemporaryFolder("absent", "reset", "--yes")
        .assertRefused("Cannot use temporary files in absent", "-Djava.io.tmpdir=FOLDER");

    assertThat(rig.cluster().endOffsets(rig.topics.totals())).isEqualTo(totals);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void resets() throws IOException {
    run("reset", "--yes").assertOk();

    Path aside;
    try (Stream<Path> resets = Files.list(rig.dataDir.resolve("set-aside"))) {
      aside = resets.sorted().reduce((earlier, later) -> later).orElseThrow();
    }
    assertThat(Files.readAllLines(aside.resolve("totals.jsonl"))).hasSize(HISTORY.sales() / 2);
    assertThat(Files.readAllLines(aside.resolve("days.jsonl"))).hasSize(HISTORY.sales());
  }

  private static LocalDate day(int line) {
    return LocalDate.of(2020, 1, 1).plusDays(line / SHOPS);
  }

  private static int shop(int line) {
    return 1 + line % SHOPS;
  }

  private Outcome run(String... args) {
    Outcome outcome = runWithTemporaryFolder(temporary.getFileName().toString(), args);
    assertThat(temporary).isEmptyDirectory();
    return outcome;
  }

  private Outcome runWithTemporaryFolder(String folder, String... args) {
    String flags = HEAP + " -Djava.io.tmpdir=" + folder;
    return Launched.with(rig, Map.of("JAVA_OPTS", flags), args).awaitEnd();
  }
}
