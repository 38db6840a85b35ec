package dev.shopwindow.consumer.sparkprivate.internal;

import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.spark.sql.execution.streaming.checkpointing.FileSystemBasedCheckpointFileManager;

/**
 * Commits a checkpoint's file with a plain rename. A micro-batch that is repeated must replace its
 * files, on HDFS too.
 */
public final class CheckpointFiles extends FileSystemBasedCheckpointFileManager {
  public CheckpointFiles(Path path, Configuration settings) {
    super(path, settings);
  }

  @Override
  public void renameTempFile(Path draft, Path target, boolean mayReplace) {
    if (mayReplace && fs() instanceof DistributedFileSystem hdfs) {
      Uncheck.run(() -> hdfs.rename(draft, target, Options.Rename.OVERWRITE));
    } else {
      super.renameTempFile(draft, target, mayReplace);
    }
  }
}
