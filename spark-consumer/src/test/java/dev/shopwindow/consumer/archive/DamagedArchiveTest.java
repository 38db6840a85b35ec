package dev.shopwindow.consumer.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.Fixtures;
import dev.shopwindow.consumer.archive.internal.DayFiles;
import dev.shopwindow.consumer.archive.internal.RowGroups;
import dev.shopwindow.consumer.store.DurableFileSystem;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.archive.ArchiveFiles;
import dev.shopwindow.consumer.store.internal.archive.ArchiveReader;
import dev.shopwindow.consumer.store.internal.archive.ArchiveSnapshot;
import dev.shopwindow.consumer.store.internal.archive.ArchivedFile;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real files on a disk, with neither Spark nor Kafka. */
class DamagedArchiveTest {
  private static final String DAY = "date=2019-03-26";

  private final Configuration hadoop = new Configuration(false);
  private final List<String> notices = new ArrayList<>();
  private final Path temp;
  private final Path folder;
  private final Path first;
  private final StoredArchive archive;
  private final Compactor compactor;
  private Manifest manifest;

  DamagedArchiveTest(@TempDir Path temp) {
    this.temp = temp;
    folder = temp.resolve("archive");
    first = folder.resolve(DAY).resolve("sales-00000001-0.parquet");
    archive = new StoredArchive(new LocalStorage(folder));
    hadoop.set("fs." + LocalStorage.SCHEME + ".impl", DurableFileSystem.class.getName());
    compactor =
        new Compactor(
            new RowGroups(hadoop),
            archive.files(),
            new LocalStorage(temp.resolve("drafts")),
            notices::add);
  }

  @Test
  void noFlippedBitInAnyFileGoesUnseen() throws IOException {
    sell("2019-03-26", "1.00");
    for (Path file : files()) {
      byte[] sound = Files.readAllBytes(file);
      // Each bit of the manifest has another meaning. In the other files, one for each byte will
      // do.
      int stride = file.endsWith(ArchiveFiles.MANIFEST) ? 1 : 9;
      for (int bit = 0; bit < sound.length * 8; bit += stride) {
        byte[] flipped = sound.clone();
        flipped[bit / 8] ^= (byte) (1 << bit % 8);
        Files.write(file, flipped, StandardOpenOption.WRITE);
        assertThatThrownBy(this::read, "bit %d of %s", bit, file)
            .hasMessageContaining(file + " has changed");
      }
      Files.write(file, sound);
    }
    assertThat(held()).isEqualTo("1 sale of 1.00, dated 2019-03-26");
  }

  @Test
  void noFileIsLostCutOrMovedUnseen() throws IOException {
    sell("2019-03-26", "1.00");
    assertThat(files()).hasSize(3);
    for (Path file : files()) {
      byte[] sound = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(sound, sound.length / 2));
      assertRefusedAtAStart(file + " has ");

      Files.delete(file);
      Files.write(file.resolveSibling("other-" + file.getFileName()), sound);
      assertRefusedAtAStart(file + " is missing");
      Files.move(file.resolveSibling("other-" + file.getFileName()), file);
    }
    Files.move(folder.resolve(DAY), folder.resolve("date=2019-03-27"));
    assertRefusedAtAStart(first + " is missing. It held 1 sale of 1.00, dated 2019-03-26.");
  }

  @Test
  void aCommitDoesNotCoverUpTheLossOfTheManifest() throws IOException {
    sell("2019-03-26", "1.00");
    Files.delete(folder.resolve(ArchiveFiles.MANIFEST));

    assertThatThrownBy(() -> sell("2019-03-26", "2.00"))
        .hasMessageContaining("_archive.json is missing")
        .hasMessageNotContaining("--write-off");
  }

  @Test
  void aStrayFileIsNamedAndNotCounted() throws IOException {
    sell("2019-03-26", "1.00");
    Path copy = Files.copy(first, first.resolveSibling("sales-00000001-1.parquet"));

    assertThat(held()).startsWith("1 sale of 1.00");
    assertThat(read().straysInWords().orElseThrow()).contains("Move away " + copy);
  }

  @Test
  void aCommitWritesOnlyItsMonthAndAReportReadsOnlyItsDays() throws IOException {
    sell("2019-03-26", "1.00");
    sell("2019-04-26", "2.00");
    Files.delete(first);
    Files.delete(indexOf("2019-03"));
    sell("2019-04-27", "4.00");

    LocalDate day = LocalDate.parse("2019-04-27");
    assertThat(archive.reader().read(day, day).requireWhole().files()).hasSize(1);
    assertThatThrownBy(() -> sell("2019-03-26", "8.00")).hasMessageContaining("_index/2019-03");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void compactionLeavesADamagedFileAndMergesThoseAfterIt(boolean deleted) throws IOException {
    for (int sale = 0; sale < 13; sale++) {
      sell("2019-03-26", "1.00");
    }
    byte[] sound = Files.readAllBytes(first);
    if (deleted) {
      Files.delete(first);
    } else {
      // Another sale's file is sound Parquet of the same size.
      Files.copy(
          draft("2019-03-26", "9.00").resolve(DAY + "/0.parquet"),
          first,
          StandardCopyOption.REPLACE_EXISTING);
    }

    compactor.compact(compactor.compact(manifest));

    assertThat(notices).singleElement().asString().contains(first.toString());
    assertThatThrownBy(this::read).hasMessageContaining(first.toString());
    Files.write(first, sound);
    assertThat(read().files()).hasSize(2);
    assertThat(held()).startsWith("13 sales of 13.00");
  }

  @Test
  void aReaderBesideCommitsAndMergesFindsNothingWrong() {
    sell("2019-03-26", "1.00");
    var writing =
        CompletableFuture.runAsync(
            () -> {
              for (int sale = 1; sale < 40; sale++) {
                sell("2019-03-26", "1.00");
                compactor.noteNewFilesOf(List.of(DAY));
                manifest = compactor.compact(manifest);
              }
            });
    while (!writing.isDone()) {
      ArchiveSnapshot found = read();
      long sold = found.manifest().endOffsets().get(0);
      assertThat(found.strays()).isEmpty();
      assertThat(held(found)).contains(" of " + sold + ".00,");
    }
    writing.join();
    assertThat(read().files()).hasSizeLessThan(12);
  }

  @Test
  void aWriteOffKeepsTheRestAndIsUndoneByRestoringTheFile() throws IOException {
    sell("2019-03-26", "1.00");
    sell("2019-03-27", "2.00");
    byte[] sound = Files.readAllBytes(first);
    Files.write(first, Arrays.copyOf(sound, 100));

    archive.writeOff();
    assertThat(held()).isEqualTo("1 sale of 2.00, dated 2019-03-27");
    assertThat(read().writtenOffInWords().orElseThrow()).contains("1 sale of 1.00");
    assertThat(files()).filteredOn(file -> file.toString().endsWith(".parquet")).hasSize(1);

    Files.write(first, sound);
    assertThat(archive.writeOff()).isEmpty();
    assertThat(held()).startsWith("2 sales of 3.00");
  }

  @Test
  void aWriteOffListsAMonthAnewAndSaysThatItMayLackSales() throws IOException {
    sell("2019-03-26", "1.00");
    Files.copy(first, first.resolveSibling("copy.parquet"));
    Files.delete(indexOf("2019-03"));

    archive.writeOff();
    assertThat(held()).startsWith("1 sale of 1.00");
    assertThat(read().writtenOffInWords().orElseThrow())
        .contains("an unknown number of sales, dated 2019-03.");
  }

  private void assertRefusedAtAStart(String cause) {
    assertThatThrownBy(
            () -> archive.reader(ArchiveReader.Depth.SIZE, () -> {}).readAll().requireWhole())
        .hasMessageContainingAll(cause, "archive --rebuild", "reset");
  }

  private void sell(String date, String total) {
    if (manifest == null) {
      manifest = archive.open(Fixtures.run(Fixtures.TUMBLING), Map.of());
    }
    manifest =
        manifest.next(Map.of(0, manifest.endOffsets().getOrDefault(0, 0L) + 1), 0, List.of());
    archive.files().add(new LocalStorage(draft(date, total)), manifest);
  }

  private Path draft(String date, String total) {
    Path draft = temp.resolve(UUID.randomUUID().toString());
    var location = new org.apache.hadoop.fs.Path(DurableFileSystem.locationOf(draft));
    try (DayFiles files = new DayFiles(location, ZoneOffset.UTC, hadoop)) {
      Instant time = Instant.parse(date + "T09:00:00Z");
      files.add(
          new Sale(time, "1", null, BigDecimal.ONE, new BigDecimal(total), null, null),
          new Place(0, 0, 0));
      assertThat(files.finish()).isTrue();
    }
    return draft;
  }

  private ArchiveSnapshot read() {
    return archive.reader().readAll().requireWhole();
  }

  private String held() {
    return held(read());
  }

  private static String held(ArchiveSnapshot found) {
    return ArchivedFile.inWords(List.copyOf(found.sound().keySet()));
  }

  private Path indexOf(String month) throws IOException {
    return files().stream()
        .filter(file -> file.getFileName().toString().startsWith(month))
        .findAny()
        .orElseThrow();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}
