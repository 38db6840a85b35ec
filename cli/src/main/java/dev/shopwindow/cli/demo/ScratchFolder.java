package dev.shopwindow.cli.demo;

import dev.shopwindow.common.command.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** A new folder that is deleted after use. */
record ScratchFolder(Path path) implements AutoCloseable {
  static ScratchFolder in(Path parent) {
    try {
      return new ScratchFolder(
          Files.createTempDirectory(Files.createDirectories(parent), "replay-"));
    } catch (IOException e) {
      throw Folder.cannotWrite(parent, e);
    }
  }

  @Override
  public void close() {
    try {
      Utils.delete(path.toFile());
    } catch (IOException e) {
      throw Folder.cannotWrite(path, e);
    }
  }
}
