package dev.shopwindow.consumer.store;

import dev.shopwindow.common.command.Folder;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.remote.HadoopStorage;
import dev.shopwindow.consumer.store.internal.remote.Lease;
import dev.shopwindow.consumer.store.internal.remote.LocalCopy;
import java.nio.file.Path;
import java.util.UUID;

/** The consumer's folder, which it has to itself. {@link StoredState} has what is in it. */
public final class DataFolder implements AutoCloseable {
  private final StoredState state;
  private final Path path;
  private final String owner = UUID.randomUUID().toString();
  private final Runnable unlock;

  private DataFolder(StoredState state, Path path, StopSignal stop) {
    this.state = state;
    this.path = path;
    this.unlock =
        state.folder() instanceof HadoopStorage
            ? new Lease(state.folder(), this::isTakenOver, stop)::close
            : Folder.lock(path, "consumer")::close;
  }

  public static DataFolder lock(Path path) {
    return lock(StoredState.in(path), path, new StopSignal());
  }

  /** {@code path} is the folder itself, or its {@link LocalCopy}. */
  public static DataFolder lock(StoredState state, Path path, StopSignal stop) {
    DataFolder locked = new DataFolder(state, path, stop);
    try {
      state.writeOwner(locked.owner);
      return locked;
    } catch (RuntimeException e) {
      locked.close();
      throw e;
    }
  }

  /**
   * Whether another process has locked it since. On NFS or HDFS, a node that is cut off loses its
   * lock.
   */
  public boolean isTakenOver() {
    return state.readOwner().filter(last -> !last.equals(owner)).isPresent();
  }

  public StoredState state() {
    return state;
  }

  /** The folder on this machine: the data folder itself, or its {@link LocalCopy}. */
  public Path path() {
    return path;
  }

  /**
   * The checkpoint of a folder on this machine.
   *
   * @deprecated It is kept for programs that were written against an earlier release.
   */
  @Deprecated
  public Checkpoint checkpoint() {
    return new Checkpoint(path.resolve(StoredState.CHECKPOINT));
  }

  /**
   * The archive inside a folder on this machine.
   *
   * @deprecated It is kept for programs that were written against an earlier release.
   */
  @Deprecated
  public ArchiveFolder archive() {
    return archiveIn(path);
  }

  /**
   * The same for a reader, which needs no lock.
   *
   * @deprecated It is kept for programs that were written against an earlier release.
   */
  @Deprecated
  public static ArchiveFolder archiveIn(Path dataDir) {
    return new ArchiveFolder(dataDir.resolve(StoredState.ARCHIVE));
  }

  /**
   * Where the archive's files are written, in a folder on this machine.
   *
   * @deprecated It is kept for programs that were written against an earlier release.
   */
  @Deprecated
  public Path archiveDrafts() {
    return path.resolve("drafts");
  }

  @Override
  public void close() {
    unlock.run();
  }
}
