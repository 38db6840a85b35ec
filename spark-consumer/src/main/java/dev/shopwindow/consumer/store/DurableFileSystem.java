package dev.shopwindow.consumer.store;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.consumer.store.internal.storage.DurableFiles;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.RocksDbSnapshot;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import dev.shopwindow.consumer.store.internal.storage.SealedInput;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.Syncable;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/**
 * The local disk, for the checkpoint and the archive. Hadoop's own version does not sync, so a
 * power cut can leave an empty file, and it starts a chmod process for each file, which is slow and
 * dies of Ctrl-C. A write that fails throws an IOException. A read that fails still throws Hadoop's
 * FSError.
 *
 * <p>A file that has a {@link Seal} is checked when it is opened, and is read without it.
 */
public final class DurableFileSystem extends RawLocalFileSystem {
  public static final String SCHEME = LocalStorage.SCHEME;

  /** A path as Spark is to be given it. */
  public static String locationOf(java.nio.file.Path path) {
    return new LocalStorage(path).location();
  }

  @Override
  public URI getUri() {
    return URI.create(SCHEME + ":///");
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {
    // The process's umask applies instead.
  }

  /** Hadoop's own stream reports a full disk as an Error, and this one as an IOException. */
  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, @Nullable FsPermission permission) throws IOException {
    return new SyncableStream(pathToFile(path), append);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    if (RocksDbSnapshot.isOne(path.getName())) {
      requireWholeSnapshot(path, bufferSize);
    }
    return openSealed(path, bufferSize);
  }

  /**
   * Spark falls back on an older snapshot and the changelogs since. A damaged one gets another
   * name, or Spark would trip over it whenever it deletes old versions, and never delete any again.
   */
  private void requireWholeSnapshot(Path path, int bufferSize) throws IOException {
    try {
      if (RocksDbSnapshot.isEmpty(openSealed(path, bufferSize))) {
        throw NeedsReset.because(
            "The checkpoint file " + pathToFile(path) + " is an empty snapshot.");
      }
    } catch (Failure damaged) {
      rename(path, path.suffix(".damaged"));
      throw damaged;
    }
  }

  private FSDataInputStream openSealed(Path path, int bufferSize) throws IOException {
    File file = pathToFile(path);
    return SealedInput.of(super.open(path, bufferSize), file.length(), file.toString());
  }

  /** Spark writes each checkpoint file under another name, and then renames it. */
  @Override
  public boolean rename(Path source, Path target) throws IOException {
    DurableFiles.move(pathToFile(source).toPath(), pathToFile(target).toPath());
    return true;
  }

  /** RocksDB's files are copied, and then named by a file that is renamed. */
  @Override
  public void copyFromLocalFile(Path source, Path target) throws IOException {
    java.nio.file.Path copy = pathToFile(target).toPath();
    java.nio.file.Path folder = Files.createDirectories(requireNonNull(copy.getParent()));
    try (OutputStream out = Seal.sealing(Files.newOutputStream(copy))) {
      Files.copy(java.nio.file.Path.of(source.toUri().getPath()), out);
    }
    DurableFiles.sync(copy);
    DurableFiles.sync(folder);
  }

  private static final class SyncableStream extends FileOutputStream implements Syncable {
    SyncableStream(File file, boolean append) throws IOException {
      super(file, append);
    }

    @Override
    public void hflush() throws IOException {
      flush();
    }

    @Override
    public void hsync() throws IOException {
      getFD().sync();
    }
  }
}
