package dev.shopwindow.e2e.faults;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A flipped bit or a lost file in the data folder is repaired or refused, and is never counted. */
class DamagedStateSlowCheck {
  @AutoClose private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({
    "run.json,'\"cutover\":{\"batch\":'",
    "checkpoint/offsets/1,'\"batchWatermarkMs\":15'",
    "checkpoint/state/0/0/_metadata/schema,window",
    "checkpoint/ids-and-days/0/0/1.changelog,LZ4Block"
  })
  void refusesAFlippedBitAndRecountsAfterAReset(String file, String before) throws IOException {
    countTen();
    flipBitAfter(before, file);
    sendTwoAndAHalf();

    rig.consume().assertRefused(file, "damaged", "shopwindow reset");

    rig.run("reset", "--yes").assertOk();
    assertCountsBoth();
  }

  @Test
  void repeatsABatchWhoseCommitHasAnotherWatermark() throws IOException {
    countTen();
    flipBitAfter("\"nextBatchWatermarkMs\":15", "checkpoint/commits/1");
    sendTwoAndAHalf();

    assertThat(assertCountsBoth().err()).contains("commits/1");
  }

  /** Spark stores such a snapshot if the working copy's files are deleted before it copies them. */
  @ParameterizedTest
  @CsvSource({"heap,ids-and-days/0", "rocksdb,state/0"})
  void passesOverAnEmptySnapshot(String store, String operator) throws IOException {
    countTen("--state-store=" + store);
    try (var shards = Files.newDirectoryStream(checkpoint(operator), "[0-9]")) {
      for (Path shard : shards) {
        try (var zip = new ZipOutputStream(Files.newOutputStream(shard.resolve("2.zip")))) {
          zip.putNextEntry(new ZipEntry("metadata"));
          zip.write("v1\n{\"sstFiles\":[],\"numKeys\":0}".getBytes(ISO_8859_1));
        }
      }
    }
    sendTwoAndAHalf();

    assertCountsBoth();
    assertThat(checkpoint(operator + "/0/2.zip.damaged")).exists();
  }

  /** The second changelog is whole, and holds nothing of what the first has stored. */
  @Test
  void refusesAStoreThatHasLostItsBeginning() throws IOException {
    countTen();
    Path first = checkpoint("ids-and-days/0/0/1.changelog");
    Files.write(first, Files.readAllBytes(first.resolveSibling("2.changelog")));
    sendTwoAndAHalf();

    rig.consume().assertRefused("ids-and-days", "has lost", "shopwindow reset");
    assertThat(rig.days()).extracting(DayTotal::totalCost).containsExactly(money("10.00"));
  }

  @Test
  void takesAnotherStateStoreWhileNoBatchIsCommitted() {
    rig.send(sale("09:00:10", "10.00"));
    rig.start(
            text -> {
              if (text.contains("Batch 0")) {
                throw new OutOfMemoryError("Java heap space");
              }
            },
            "consume")
        .awaitEnd()
        .assertRefused("ran out of memory", "--state-store rocksdb");
    sendTwoAndAHalf();

    assertThat(assertCountsBoth("--state-store=rocksdb").err()).doesNotContain("stays");
    assertThat(checkpoint("state/0/7/1.changelog")).exists();
  }

  /** Leaves batch 0 with the sale, and batch 1, which moved the watermark. */
  private void countTen(String... options) {
    rig.send(sale("09:00:10", "10.00"));
    rig.consume(options).assertOk();
  }

  private void sendTwoAndAHalf() {
    rig.send(sale("09:00:20", "2.50"));
  }

  private Outcome assertCountsBoth(String... options) {
    Outcome outcome = rig.consume(options).assertOk();
    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("12.50"));
    assertThat(rig.days()).extracting(DayTotal::totalCost).containsExactly(money("12.50"));
    return outcome;
  }

  private void flipBitAfter(String text, String file) throws IOException {
    byte[] bytes = Files.readAllBytes(rig.dataDir.resolve(file));
    String content = new String(bytes, ISO_8859_1);
    assertThat(content).contains(text);
    bytes[content.indexOf(text) + text.length()] ^= 2;
    Files.write(rig.dataDir.resolve(file), bytes);
  }

  private Path checkpoint(String file) {
    return rig.dataDir.resolve("checkpoint").resolve(file);
  }
}
