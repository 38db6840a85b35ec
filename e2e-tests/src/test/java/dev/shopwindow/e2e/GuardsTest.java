package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stored state that does not fit is mended or refused, and never gives wrong totals. */
class GuardsTest {
  @AutoClose private final Rig rig = new Rig();

  /** Leaves batch 0 with the sale, and batch 1, which moved the watermark. */
  @BeforeEach
  void countOneSale() {
    rig.send(sale("09:00:10", "10.00"));
    rig.consume().assertOk();
  }

  @Test
  void refusesChangedSettingsAndNamesBothValues() {
    rig.consume("--slide", "30s")
        .assertRefused("with --slide 1m,", "has --slide 30s", "Use --slide 1m");
    rig.consume("--window", "5m")
        .assertRefused("with --window 1m", "has --window 5m", "shopwindow reset");

    rig.consume("--output-mode", "append").assertRefused("with --output-mode update");
    rig.consume("--zone", "Asia/Tokyo").assertRefused("with --zone UTC", "has --zone Asia/Tokyo");
    rig.consume("--topic", "other").assertRefused("with --topic " + rig.topics.input());

    assertResumes("--window", "60s", "--zone", "Z");
  }

  @Test
  void refusesARecreatedInputTopic() {
    rig.deleteTopic(rig.topics.input());

    rig.consume().assertRefused(rig.topics.input() + " is not the one", "shopwindow reset");
    rig.run("audit").assertRefused("was deleted or recreated");
  }

  @Test
  void stopsIfAnOutputTopicIsDeletedUnderIt() {
    Running consumer = rig.start("consume");
    consumer.awaitLog("Resuming");
    rig.deleteTopic(rig.topics.totals());
    rig.send(sale("09:00:20", "1.00"));

    consumer.awaitEnd().assertRefused(rig.topics.totals() + " is not the one");
  }

  @Test
  void refusesALostDataFolderBesideOldResults() throws IOException {
    FileUtils.deleteDirectory(rig.dataDir.toFile());

    rig.consume().assertRefused("holds the results of an earlier run", "shopwindow reset");
  }

  @Test
  void refusesAnOlderCopyOfTheDataFolder() throws IOException {
    Path backup = rig.folder.resolve("backup");
    FileUtils.copyDirectory(rig.dataDir.toFile(), backup.toFile());
    assertResumes();

    rig.consume("--data-dir", backup.toString()).assertRefused("it is an older copy");
  }

  @Test
  void resumesFromAMovedDataFolder() throws IOException {
    Path moved = Files.move(rig.dataDir, rig.folder.resolve("100% [moved] #1"));

    assertResumes("--data-dir", moved.toString());
  }

  @Test
  void refusesToSkipSalesThatRetentionRemovedUnread() {
    rig.send(sale("09:00:20", "1.00"), sale("09:00:30", "2.00"));
    rig.deleteRecordsBefore(rig.topics.input(), 2);

    rig.consume().assertRefused("deleted offsets 1 to 1", "--retention", "shopwindow reset");
  }

  @Test
  void redoesABatchWhoseCommitIsHalfWritten() throws IOException {
    Files.writeString(checkpoint("commits/1"), "");

    assertThat(assertResumes().err()).contains("commits/1 was half written");
  }

  @Test
  void replansABatchWhosePlanIsHalfWritten() throws IOException {
    Files.writeString(checkpoint("offsets/2"), "v1\n{\"batchWater");

    assertThat(assertResumes().err()).contains("offsets/2 was half written");
  }

  @ParameterizedTest
  @ValueSource(strings = {"offsets/1", "metadata", "state/0/0/1.delta", "../run.json"})
  void refusesADamagedFile(String file) throws IOException {
    Files.writeString(checkpoint(file), "");
    rig.send(sale("09:00:20", "1.00"));

    rig.consume().assertRefused("damaged", "shopwindow reset");
    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("10.00"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"state", "offsets", "commits", ""})
  void refusesACheckpointWithoutOneOfItsFolders(String folder) throws IOException {
    FileUtils.deleteDirectory(checkpoint(folder).toFile());
    rig.send(sale("09:00:20", "1.00"));

    rig.consume().assertRefused("shopwindow reset");
    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("10.00"));
  }

  @Test
  void refusesADataFolderOfANewerFormat() throws IOException {
    Files.writeString(rig.dataDir.resolve("run.json"), "{\"formatVersion\":4}");

    rig.consume().assertRefused("format version 4", "newer Shopwindow");
  }

  @Test
  void refusesASecondConsumerOrAResetOnTheSameFolder() {
    rig.start("consume").awaitLog("Resuming");

    rig.consume().assertRefused("Another consumer is using");
    rig.run("reset", "--yes").assertRefused("Another consumer is using");
  }

  @Test
  void explainsAFolderThatCannotBeWritten() {
    Path underAFile = rig.dataDir.resolve("run.json/data");

    rig.consume("--data-dir", underAFile.toString()).assertRefused("Cannot write to " + underAFile);
  }

  private Outcome assertResumes(String... options) {
    rig.send(sale("09:00:20", "2.50"));
    Outcome outcome = rig.consume(options).assertOk();
    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("12.50"));
    rig.run("audit").assertOk();
    return outcome;
  }

  private Path checkpoint(String file) {
    return rig.dataDir.resolve("checkpoint").resolve(file);
  }
}
