package dev.shopwindow.consumer.sparkprivate.internal;

import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.RocksDbSnapshot;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.spark.sql.execution.streaming.checkpointing.FileSystemBasedCheckpointFileManager;

/**
 * Gives a checkpoint's file its {@link Seal}, and commits it with a plain rename. A micro-batch
 * that is repeated must replace its files, on HDFS too.
 */
public final class CheckpointFiles extends FileSystemBasedCheckpointFileManager {
  public CheckpointFiles(Path path, Configuration settings) {
    super(path, settings);
  }

  /** HDFS has checksums of its own. */
  @Override
  public FSDataOutputStream createTempFile(Path draft) {
    FSDataOutputStream file = super.createTempFile(draft);
    return LocalStorage.SCHEME.equals(fs().getUri().getScheme())
        ? new FSDataOutputStream(Seal.sealing(file), null)
        : file;
  }

  @Override
  public void renameTempFile(Path draft, Path target, boolean mayReplace) {
    if (RocksDbSnapshot.isOne(target.getName())) {
      refuseIfEmpty(draft);
    }
    if (mayReplace && fs() instanceof DistributedFileSystem hdfs) {
      Uncheck.run(() -> hdfs.rename(draft, target, Options.Rename.OVERWRITE));
    } else {
      super.renameTempFile(draft, target, mayReplace);
    }
  }

  /** Spark then keeps the changelogs, and loads a new working copy from them. */
  private void refuseIfEmpty(Path snapshot) {
    if (Uncheck.get(() -> RocksDbSnapshot.isEmpty(open(snapshot)))) {
      delete(snapshot);
      throw new IllegalStateException("The working copy of " + snapshot + " has lost its files.");
    }
  }
}
