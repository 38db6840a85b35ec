package dev.shopwindow.consumer.job.internal;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.consumer.sparkprivate.internal.RocksDbStore;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** The state store of the open windows, as {@code --state-store} names it. */
public enum WindowStore {
  /** Spark's default, and the quicker. */
  HEAP,
  /** On disk, for more windows than the heap holds. */
  ROCKSDB;

  /**
   * Spark sees only partial sums, and generating code for them in each micro-batch takes longer
   * than it saves. With millions of windows it pays.
   */
  private static final Map<String, String> FOR_FEW_ROWS =
      Map.of(
          "spark.sql.codegen.wholeStage", "false", "spark.sql.codegen.factoryMode", "NO_CODEGEN");

  private static final String PARTITIONS = "spark.sql.shuffle.partitions";

  /** With one shard, the driver fetches one partition's totals at a time. */
  private static final int PARTITIONS_ON_DISK = 8;

  private static final String PROVIDER = "spark.sql.streaming.stateStore.providerClass";
  private static final String ON_THE_HEAP =
      "org.apache.spark.sql.execution.streaming.state.HDFSBackedStateStoreProvider";

  /** Spark keeps the store that a checkpoint began with, and would not say so. */
  public static WindowStore of(
      CheckpointLog checkpoint, @Nullable WindowStore wanted, Consumer<String> notices) {
    if (checkpoint.lastPlanned() < 0) {
      return wanted == null ? HEAP : wanted;
    }
    WindowStore kept = plannedIn(checkpoint);
    if (wanted != null && wanted != kept) {
      notices.accept("--state-store stays " + kept + " until a reset.");
    }
    return kept;
  }

  private static WindowStore plannedIn(CheckpointLog checkpoint) {
    return checkpoint.stateStoreProvider().contains("RocksDB") ? ROCKSDB : HEAP;
  }

  /**
   * Makes this the store of a run whose first batch has never been committed, as when a long
   * history did not fit in the heap. Such a run has no windows to keep.
   */
  public void takeOverFirstBatch(CheckpointLog checkpoint, int shards) {
    if (checkpoint.lastPlanned() == 0
        && checkpoint.lastCommitted() < 0
        && plannedIn(checkpoint) != this) {
      checkpoint.replanFirstBatch(
          Map.of(
              PROVIDER,
              this == HEAP
                  ? ON_THE_HEAP
                  : requireNonNull(RocksDbStore.FOR_THE_WINDOWS.get(PROVIDER)),
              PARTITIONS,
              Integer.toString(
                  shards > 1
                      ? shards
                      : Integer.getInteger(PARTITIONS, this == HEAP ? 1 : PARTITIONS_ON_DISK))));
    }
  }

  /**
   * Starts a query of one shard.
   *
   * @deprecated Pass the number of shards.
   */
  @Deprecated
  public StreamingQuery start(SparkSession spark, Callable<StreamingQuery> starting)
      throws Exception {
    return start(spark, 1, starting);
  }

  /**
   * Starts a query with this store. A query copies its session's settings, so they are put back
   * afterwards, for the archive. A -Dspark.* flag overrides each.
   */
  public StreamingQuery start(SparkSession spark, int shards, Callable<StreamingQuery> starting)
      throws Exception {
    Map<String, String> settings =
        new HashMap<>(this == HEAP ? FOR_FEW_ROWS : RocksDbStore.FOR_THE_WINDOWS);
    if (shards > 1 || this == ROCKSDB) {
      int partitions = shards > 1 ? shards : PARTITIONS_ON_DISK;
      settings.put(PARTITIONS, Integer.toString(partitions));
    }
    synchronized (WindowStore.class) {
      Map<String, String> before = CollectionConverters.asJava(spark.conf().getAll());
      settings.forEach((name, value) -> spark.conf().set(name, System.getProperty(name, value)));
      if (shards > 1) {
        // Each partition has a transactional id, so no flag may change their number.
        spark.conf().set(PARTITIONS, shards);
      }
      try {
        return starting.call();
      } finally {
        for (String name : settings.keySet()) {
          Optional.ofNullable(before.get(name))
              .ifPresentOrElse(
                  value -> spark.conf().set(name, value), () -> spark.conf().unset(name));
        }
      }
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
