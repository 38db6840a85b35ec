package dev.shopwindow.consumer.store.internal.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Ticker;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/**
 * A folder of this process's own in the temporary folder. It is locked while the process lives, so
 * that the next start knows which folders a kill has left behind, and deletes them.
 */
public final class TemporaryFolder implements AutoCloseable {
  private static final String LOCK = "in-use";

  /** Cleaners delete the files that have not been touched for some time, which is usually days. */
  private static final Duration TOUCH_EVERY = Duration.ofMinutes(10);

  /** Closing any channel to a file would end this process's lock on it. */
  private static final Set<Path> OF_THIS_PROCESS = ConcurrentHashMap.newKeySet();

  private final Path parent;
  private final Path path;
  private final FileChannel lock;
  private final Ticker toucher;

  private TemporaryFolder(Path parent, String prefix) throws IOException {
    this.parent = parent;
    this.path = Files.createTempDirectory(parent, prefix);
    OF_THIS_PROCESS.add(path);
    // Another start must not find the file before it is locked.
    Path draft = path.resolve(LOCK + ".tmp");
    this.lock = FileChannel.open(draft, CREATE_NEW, WRITE);
    lock.lock();
    Files.move(draft, path.resolve(LOCK));
    this.toucher = new Ticker("temporary-folder", TOUCH_EVERY, this::touch);
  }

  /** The folder that Java is given for temporary files. */
  public static Path ofTheSystem() {
    return Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath().normalize();
  }

  /** Makes a new folder, and deletes those of that prefix whose processes have ended. */
  public static synchronized TemporaryFolder create(Path parent, String prefix) {
    try {
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      TemporaryFolder folder = new TemporaryFolder(parent, prefix);
      try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, prefix + "*")) {
        others.forEach(folder::deleteIfAbandoned);
      }
      return folder;
    } catch (IOException e) {
      throw cannotWrite(parent, e);
    }
  }

  private void deleteIfAbandoned(Path folder) {
    if (OF_THIS_PROCESS.contains(folder) || !Files.isRegularFile(folder.resolve(LOCK))) {
      return;
    }
    try {
      boolean ours =
          Files.isDirectory(folder, NOFOLLOW_LINKS)
              && Files.getOwner(folder).equals(Files.getOwner(path));
      if (ours && isUnlocked(folder.resolve(LOCK))) {
        FileUtils.deleteQuietly(folder.toFile());
      }
    } catch (IOException leftToItsOwner) {
      // It is another user's, or another start is deleting it.
    }
  }

  private static boolean isUnlocked(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, WRITE, NOFOLLOW_LINKS)) {
      return channel.tryLock() != null;
    }
  }

  public static Failure cannotWrite(Path parent, Throwable cause) {
    return Failure.of(
        """
        Cannot write to the temporary folder %s: %s
        Free some space there, or name another folder with JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=FOLDER. Then start again. Nothing is lost."""
            .formatted(parent, Causes.describe(cause)),
        cause);
  }

  public Path parent() {
    return parent;
  }

  public Path path() {
    return path;
  }

  /** Whether something else has deleted files here. */
  public boolean wasEmptied() {
    return Files.notExists(path.resolve(LOCK));
  }

  /** Makes each file look new to a cleaner. */
  void touch() {
    touch(path.toFile());
  }

  /** Unlike Files.setLastModifiedTime, this does not open the file, and so ends no lock. */
  private static void touch(File file) {
    if (!FileUtils.isSymlink(file) && file.setLastModified(System.currentTimeMillis())) {
      for (File inner : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
        touch(inner);
      }
    }
  }

  @Override
  public void close() {
    toucher.close();
    FileUtils.deleteQuietly(path.toFile());
    IOUtils.closeQuietly(lock);
    OF_THIS_PROCESS.remove(path);
  }
}
