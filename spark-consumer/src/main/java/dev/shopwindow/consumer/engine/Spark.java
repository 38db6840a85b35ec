package dev.shopwindow.consumer.engine;

import dev.shopwindow.common.streaming.internal.SparkSettings;
import dev.shopwindow.consumer.engine.internal.WorkFolder;
import dev.shopwindow.consumer.store.DurableFileSystem;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The consumer's Spark session. A -Dspark.* flag overrides each of its defaults. */
public final class Spark {

  private static final Map<String, String> DEFAULTS =
      Map.of(
          // Spark sees few rows, and would clear megabytes of memory for them in each task.
          "spark.buffer.pageSize",
          "1m",
          "spark.sql.codegen.aggregate.map.twolevel.enabled",
          "false",
          // The heap is for the state store, which Spark does not count. The rest can spill.
          "spark.memory.fraction",
          "0.2",
          // Of what is shuffled, only the ids' hashes are many, and those do not compress.
          "spark.shuffle.compress",
          "false",
          "spark.shuffle.spill.compress",
          "false",
          "spark.sql.streaming.maxBatchesToRetainInMemory",
          "1",
          "spark.sql.streaming.stateStore.maintenanceInterval",
          "10s",
          "spark.sql.streaming.stopTimeout",
          "5s",
          // A report names each of its files. Looking them up is quicker than a job that does.
          "spark.sql.sources.parallelPartitionDiscovery.threshold",
          "10000",
          // Where Spark writes the archive, it keeps a few days open, and sorts by day beyond that.
          "spark.sql.maxConcurrentOutputFileWriters",
          "3");

  private Spark() {}

  public static SparkSession session() {
    return session(new SparkConf());
  }

  static boolean isLocal(SparkConf conf) {
    return conf.get("spark.master", "local").matches("local(\\[.*)?");
  }

  static SparkSession session(SparkConf conf) {
    WorkFolder.ofThisProcess();
    if (isLocal(conf)) {
      SparkSettings.LOCAL.forEach(conf::setIfMissing);
    }
    SparkSettings.OF_THE_PROCESS.forEach(conf::setIfMissing);
    SparkSettings.TUNING.forEach(conf::setIfMissing);
    DEFAULTS.forEach(conf::setIfMissing);
    PinnedSettings.applyTo(conf, notice -> {});
    SparkSession spark =
        SparkSession.builder()
            .config(conf)
            .config("fs." + DurableFileSystem.SCHEME + ".impl", DurableFileSystem.class.getName())
            .getOrCreate();
    // Row encoders take their settings from the calling thread's session.
    SparkSession.setActiveSession(spark);
    return spark;
  }
}
