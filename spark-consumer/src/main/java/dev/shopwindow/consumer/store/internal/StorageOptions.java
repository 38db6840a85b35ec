package dev.shopwindow.consumer.store.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.DataFolderOption;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.remote.HadoopSettings;
import dev.shopwindow.consumer.store.internal.remote.HadoopStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the data folder and the archive are. */
public final class StorageOptions {
  @Mixin private DataFolderOption dataDir;

  @Option(
      names = "--archive-dir",
      paramLabel = "FOLDER",
      description =
          "The archive: a folder, s3a://... or hdfs://... Default: where the consumer last kept it, at first in the data folder")
  private @Nullable String archiveDir;

  @Option(
      names = "--hadoop-config",
      paramLabel = "FILE",
      description = "Properties for S3 and HDFS, such as fs.s3a.endpoint and the keys.")
  private @Nullable Path hadoopConfig;

  public StoredState open() {
    return open(StoredState::in);
  }

  /** The same for a reset, which no damaged file may stop. */
  public StoredState openDespiteDamage() {
    return open(StoredState::despiteDamage);
  }

  private StoredState open(BiFunction<Storage, HadoopSettings, StoredState> withNotedArchive) {
    HadoopSettings hadoop = HadoopSettings.of(hadoopConfig, System.getenv());
    Storage folder = hadoop.storageAt(dataDir.location(), "--data-dir");
    if (folder instanceof HadoopStorage remote && remote.isObjectStore()) {
      throw Failure.usage(
          "--data-dir cannot be on S3: Spark commits its checkpoint by an atomic rename, which S3 lacks.\nGive a folder or hdfs://..., and put the archive on S3 with --archive-dir.");
    }
    return archiveDir == null
        ? withNotedArchive.apply(folder, hadoop)
        : new StoredState(
            folder, new StoredArchive(hadoop.storageAt(archiveDir, "--archive-dir")), hadoop);
  }
}
