package dev.shopwindow.consumer.store.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archives that releases have written in formats 1 and 2, which have no index. */
class OlderArchiveTest {
  private static final Path RELEASES =
      Path.of(System.getProperty("shopwindow.root"), "e2e-tests/src/test/upgrades");

  private final Path folder;
  private final Path first;
  private final StoredArchive archive;

  OlderArchiveTest(@TempDir Path folder) {
    this.folder = folder;
    first = folder.resolve("date=2019-03-26/sales-00000001-0.parquet");
    archive = new StoredArchive(new LocalStorage(folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void anArchiveOfAnOlderFormatIsReadAndThenAdopted(String release) throws IOException {
    FileUtils.copyDirectory(RELEASES.resolve(release + "/archive").toFile(), folder.toFile());
    String before = held();
    assertThat(before).startsWith("5 sales of ");

    assertThat(archive.files().adopt(() -> {})).hasSize(1);
    assertThat(held()).isEqualTo(before);
    Files.delete(first);
    assertThatThrownBy(this::read).hasMessageContaining(first + " is missing");
  }

  @Test
  void aDamagedPageOfAnOlderFormatIsNeitherReadNorAdopted() throws IOException {
    FileUtils.copyDirectory(RELEASES.resolve("0.2.0/archive").toFile(), folder.toFile());
    byte[] bytes = Files.readAllBytes(first);
    // The last byte of the first column's page, which is just before the second column.
    try (var file = ParquetFileReader.open(new LocalInputFile(first))) {
      bytes[(int) file.getRowGroups().get(0).getColumns().get(1).getStartingPos() - 1] ^= 1;
    }
    Files.write(first, bytes);

    assertThatThrownBy(this::read).hasMessageContainingAll(first + " is not sound", "CRC");
    assertThatThrownBy(() -> archive.files().adopt(() -> {})).hasMessageContaining("--write-off");
    assertThat(archive.writeOff())
        .map(ArchivedFile::name)
        .containsExactly("sales-00000001-0.parquet");
    assertThat(read().files()).hasSize(1);
  }

  @Test
  void anOlderFormatsManifestCannotHideFilesByItsStep() throws IOException {
    FileUtils.copyDirectory(RELEASES.resolve("0.2.0/archive").toFile(), folder.toFile());
    Path file = folder.resolve(ArchiveFiles.MANIFEST);
    Files.writeString(file, Files.readString(file).replace("\"step\":2", "\"step\":0"));

    assertThatThrownBy(this::read).hasMessageContaining(first + " is newer than _archive.json");
  }

  private ArchiveSnapshot read() {
    return archive.reader().readAll().requireWhole();
  }

  private String held() {
    return ArchivedFile.inWords(List.copyOf(read().sound().keySet()));
  }
}
