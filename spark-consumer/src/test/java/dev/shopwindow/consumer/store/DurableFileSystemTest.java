package dev.shopwindow.consumer.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.shopwindow.consumer.sparkprivate.internal.CheckpointFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurableFileSystemTest {
  @TempDir private Path folder;
  @AutoClose private final DurableFileSystem files = new DurableFileSystem();

  @Test
  void putsWhatIsSyncedOnTheDiskBeforeTheFileIsClosed() throws IOException {
    try (FSDataOutputStream out = create("day/sales")) {
      out.write("10.00".getBytes(UTF_8));
      out.hsync();

      assertThat(folder.resolve("day/sales")).hasContent("10.00");
    }
  }

  /** A closed file refuses a write by the same path through Hadoop as a full disk does. */
  @Test
  void reportsAFailedWriteAsAnIoException() throws IOException {
    FSDataOutputStream out = create("sales");
    out.close();
    byte[] moreThanTheBufferHolds = new byte[1 << 20];

    assertThatIOException().isThrownBy(() -> out.write(moreThanTheBufferHolds));
  }

  @Test
  void givesATableFileBackAsItWasOrNotAtAll() throws IOException {
    files.initialize(files.getUri(), new Configuration());
    Path stored = folder.resolve("SSTs/1.sst");
    files.copyFromLocalFile(
        local(Files.writeString(folder.resolve("1.sst"), "10.00")), durable(stored));

    files.copyToLocalFile(durable(stored), local(folder.resolve("2.sst")));
    assertThat(folder.resolve("2.sst")).hasBinaryContent("10.00".getBytes(UTF_8));

    Files.writeString(stored, Files.readString(stored).replace("10.00", "30.00"));
    assertThatThrownBy(() -> files.copyToLocalFile(durable(stored), local(folder.resolve("3.sst"))))
        .hasMessageContaining(stored + " is damaged");
  }

  @ParameterizedTest
  @CsvSource({"CURRENT,true", "metadata,false"})
  void storesOnlyASnapshotThatHoldsAStore(String entry, boolean stored) throws IOException {
    var settings = new Configuration();
    settings.set("fs.durable.impl", DurableFileSystem.class.getName());
    var manager = new CheckpointFiles(durable(folder), settings);
    var zip = new ZipOutputStream(manager.createAtomic(durable(folder.resolve("7.zip")), true));
    zip.putNextEntry(new ZipEntry(entry));

    Throwable refusal = catchThrowable(zip::close);

    assertThat(refusal == null).isEqualTo(stored);
    assertThat(folder.toFile().list()).isEqualTo(stored ? new String[] {"7.zip"} : new String[0]);
  }

  private static org.apache.hadoop.fs.Path durable(Path file) {
    return new org.apache.hadoop.fs.Path(DurableFileSystem.locationOf(file));
  }

  private static org.apache.hadoop.fs.Path local(Path file) {
    return new org.apache.hadoop.fs.Path(file.toUri());
  }

  private FSDataOutputStream create(String name) throws IOException {
    files.initialize(files.getUri(), new Configuration());
    return files.create(durable(folder.resolve(name)));
  }
}
