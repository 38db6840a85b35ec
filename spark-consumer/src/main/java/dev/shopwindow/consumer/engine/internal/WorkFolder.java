package dev.shopwindow.consumer.engine.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.consumer.store.internal.storage.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jpountz.lz4.LZ4Factory;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;

/**
 * Where this process's Spark keeps its shuffles, RocksDB's working copies and the native libraries
 * that it unpacks. A start needs none of it. It is not in the data folder, which may be on a
 * network and goes into backups.
 */
public final class WorkFolder {
  private static final String PREFIX = "shopwindow-work-";

  /** What a write that failed may have given back. */
  private static final long NEARLY_FULL = 64L << 20;

  private static final Pattern UNPACKED_LZ4 = Pattern.compile("(?m)/.*/liblz4-java-\\d+\\.so$");

  private static @Nullable WorkFolder ofThisProcess;

  private final TemporaryFolder folder;

  WorkFolder(TemporaryFolder folder) {
    this.folder = folder;
  }

  /** From the first call on, Spark and its libraries take this folder for the temporary one. */
  public static synchronized WorkFolder ofThisProcess() {
    if (ofThisProcess == null) {
      TemporaryFolder folder = TemporaryFolder.create(TemporaryFolder.ofTheSystem(), PREFIX);
      // Spark's own hook is among Hadoop's too, and has a higher priority.
      ShutdownHookManager.get().addShutdownHook(folder::close, 0);
      System.setProperty("java.io.tmpdir", folder.path().toString());
      ofThisProcess = new WorkFolder(folder);
    }
    return ofThisProcess;
  }

  public Path path() {
    return folder.path();
  }

  /** RocksDB and LZ4 would leave their libraries wherever Java first found the temporary folder. */
  public void loadLibraries() {
    try {
      NativeLibraryLoader.getInstance().loadLibrary(folder.path().toString());
    } catch (IOException e) {
      throw TemporaryFolder.cannotWrite(folder.parent(), e);
    }
    var unused = LZ4Factory.fastestInstance();
    deleteUnpackedLz4();
  }

  /**
   * LZ4 takes no other folder. Linux tells which copy is ours, and needs no file once it is loaded.
   */
  private static void deleteUnpackedLz4() {
    try {
      Matcher copy = UNPACKED_LZ4.matcher(Files.readString(Path.of("/proc/self/maps")));
      if (copy.find()) {
        Files.deleteIfExists(Path.of(copy.group()));
        Files.deleteIfExists(Path.of(copy.group() + ".lck"));
      }
    } catch (IOException notLinux) {
      // LZ4 deletes it at the end of a process that is not killed.
    }
  }

  /** The failure, if the cause of an exception may be that this folder's files were deleted. */
  public Optional<Failure> explainIfEmptied(Throwable thrown) {
    if (!folder.wasEmptied()) {
      return Optional.empty();
    }
    return Optional.of(
        Failure.of(
            """
            Something has emptied the temporary folder %s, where Spark keeps its working files.
            Start again. Nothing is lost. To keep them elsewhere, set JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=FOLDER."""
                .formatted(folder.parent()),
            thrown));
  }

  /**
   * The failure, if a write has failed here and not in the data folder. Java does not say which
   * file had no room, so the fuller disk is taken.
   *
   * @param dataDir null if the data folder is not on this machine
   */
  public Optional<Failure> explainFailedWrite(Throwable cause, @Nullable Path dataDir) {
    String text = Causes.describe(cause);
    boolean here =
        text.contains(folder.path().getFileName().toString())
            || (text.contains("No space left") && isFullerThan(dataDir));
    return here
        ? Optional.of(TemporaryFolder.cannotWrite(folder.parent(), cause))
        : Optional.empty();
  }

  private boolean isFullerThan(@Nullable Path dataDir) {
    try {
      var disk = Files.getFileStore(folder.parent());
      if (dataDir == null) {
        return disk.getUsableSpace() < NEARLY_FULL;
      }
      var other = Files.getFileStore(dataDir);
      return !disk.equals(other) && disk.getUsableSpace() < other.getUsableSpace();
    } catch (IOException unknown) {
      return false;
    }
  }
}
