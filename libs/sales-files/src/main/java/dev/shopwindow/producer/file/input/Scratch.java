package dev.shopwindow.producer.file.input;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Private temporary files, which are deleted on closing. Their folder is made on first use. */
public final class Scratch implements AutoCloseable {
  private final List<FileChannel> channels = new ArrayList<>();
  private @Nullable Path folder;

  public Path newFile() {
    try {
      if (folder == null) {
        folder = Files.createTempDirectory("shopwindow-replay-");
      }
      return Files.createTempFile(folder, null, null);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * A temporary file that is open until this is closed. On Unix it loses its name at once, so a
   * kill leaves nothing behind, and a cleaner of temporary files cannot take it.
   */
  public FileChannel newChannel() throws IOException {
    Path file = Files.createTempFile("shopwindow-", null);
    FileChannel channel = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
    channels.add(channel);
    return channel;
  }

  /** What to tell a user when a temporary file cannot be written or read back. */
  public static Failure failure(IOException cause) {
    return Failure.of(
        """
        Cannot use temporary files in %s: %s
        Make room there, or name another folder with JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=FOLDER."""
            .formatted(FileUtils.getTempDirectoryPath(), Causes.describe(cause)),
        cause);
  }

  @Override
  public void close() {
    channels.forEach(IOUtils::closeQuietly);
    if (folder != null) {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}
