package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Folder;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.engine.internal.WorkFolder;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.internal.remote.HadoopStorage;
import dev.shopwindow.consumer.store.internal.remote.StorageFault;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Puts the death of the query into a user's words. */
final class QueryFailure {
  private static final Pattern DISK =
      Pattern.compile("No space left|Disk quota|Read-only file system|[Pp]ermission denied");
  private static final Pattern STATE =
      Pattern.compile(
          "CANNOT_LOAD_STATE_STORE|MISSING_STATE_DIRECTORY|CHECKPOINT_FILE_CHECKSUM|STATE_STORE_|StateSchema|OperatorStateMetadata");

  private static final Pattern SCHEMA =
      Pattern.compile("SCHEMA_NOT_COMPATIBLE|STATEFUL_OPERATOR_NOT_MATCH");

  private QueryFailure() {}

  /** {@code query} is "totals" or "the archive". */
  static Failure explain(String query, Throwable thrown, DataFolder folder) {
    WorkFolder work = WorkFolder.ofThisProcess();
    return work.explainIfEmptied(thrown).orElseGet(() -> explain(query, thrown, folder, work));
  }

  private static Failure explain(
      String query, Throwable thrown, DataFolder folder, WorkFolder work) {
    String cause = Printable.cut(Causes.describe(thrown), 400);
    Optional<Throwable> disk =
        Causes.of(thrown).filter(each -> DISK.matcher(Causes.describe(each)).find()).findFirst();
    if (disk.isPresent()) {
      return folder.state().folder() instanceof HadoopStorage remote
          ? work.explainFailedWrite(disk.get(), null)
              .orElseGet(() -> StorageFault.explain(remote, thrown))
          : work.explainFailedWrite(disk.get(), folder.path())
              .orElseGet(() -> Folder.cannotWrite(folder.path(), disk.get()));
    }
    if (Causes.find(thrown, OutOfMemoryError.class).isPresent()) {
      return Failure.of(
          """
          The query for %s ran out of memory. Nothing is lost.
          Start again with more: SHOPWINDOW_CONSUMER_MEMORY or -Xmx in JAVA_OPTS, and on a cluster the executors' memory.%s"""
              .formatted(
                  query,
                  folder.state().checkpoint().lastCommitted() < 0
                      ? "\nOr keep the open windows on disk, with --state-store rocksdb."
                      : ""),
          thrown);
    }
    if (Causes.of(thrown)
        .anyMatch(each -> SCHEMA.matcher(String.valueOf(each.getMessage())).find())) {
      return NeedsReset.because(
          "The state in %s has a schema that does not fit this query. It was written by a build with other keys or sums."
              .formatted(folder.state().checkpoint().folder()),
          "Go back to that build");
    }
    if (Causes.of(thrown).anyMatch(QueryFailure::isFromStateStore)) {
      // Spark has one error for a damaged file and for a mount that failed for a moment.
      return NeedsReset.because(
          "The state in %s is damaged or out of reach: %s"
              .formatted(folder.state().checkpoint().folder(), cause),
          "Check that every node can read it and start again");
    }
    return Failure.of(
        """
        The query for %s failed: %s
        A new start repeats the batch. For Spark's own account, set SHOPWINDOW_LOG_LEVEL=warn."""
            .formatted(query, cause),
        thrown);
  }

  private static boolean isFromStateStore(Throwable thrown) {
    return STATE.matcher(thrown.getMessage() + Arrays.toString(thrown.getStackTrace())).find();
  }
}
