package dev.shopwindow.consumer.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  private FSDataOutputStream create(String name) throws IOException {
    files.initialize(files.getUri(), new Configuration());
    return files.create(
        new org.apache.hadoop.fs.Path(DurableFileSystem.locationOf(folder.resolve(name))));
  }
}
