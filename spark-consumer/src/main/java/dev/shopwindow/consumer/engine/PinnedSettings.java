package dev.shopwindow.consumer.engine;

import static java.util.Map.entry;

import dev.shopwindow.common.streaming.internal.SparkSettings;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;

/**
 * The settings of Spark that the totals depend on. Neither a flag nor a cluster's defaults change
 * them.
 */
final class PinnedSettings {
  private static final String STREAMING = "spark.sql.streaming.";
  private static final String RETAINED = STREAMING + "minBatchesToRetain";

  /** A start reads the plans of the last three batches. */
  private static final int LEAST_RETAINED = 3;

  private static final Map<String, String> PINNED =
      Map.ofEntries(
          // Without it, Spark drops late rows by this batch's watermark and not by the last one's.
          entry(STREAMING + "statefulOperator.allowMultiple", "true"),
          // A batch's tasks must not start before foreachBatch has given them their limits.
          entry("spark.sql.adaptive.enabled", "false"),
          // The second copy of a task could publish its dead letters after the batch has ended.
          entry("spark.speculation", "false"),
          // The shuffle writer that this turns off takes a deleted temporary file for an empty one.
          entry("spark.shuffle.sort.bypassMergeThreshold", "0"),
          // Kryo cannot make the records that tasks send and get.
          entry("spark.serializer", "org.apache.spark.serializer.JavaSerializer"),
          // Such a batch applies the last watermark, and so publishes append mode's windows.
          entry(STREAMING + "noDataMicroBatches.enabled", "true"),
          // These decide the layout of the checkpoint, which CheckpointLog reads.
          entry(STREAMING + "offsetLog.formatVersion", "1"),
          entry(STREAMING + "queryEvolution.enableSourceEvolution", "false"),
          entry(STREAMING + "queryEvolution.enableSinkEvolution", "false"),
          entry(STREAMING + "checkpointFileManagerClass", SparkInternals.FILE_MANAGER),
          // With these the optimizer may drop the stateful operator from a small batch.
          entry(STREAMING + "optimizeOneRowPlan.enabled", "false"),
          entry("spark.sql.optimizer.pruneFiltersCanPruneStreamingSubplan", "false"),
          // It would go round the source's own end of a batch.
          entry(STREAMING + "triggerAvailableNowWrapper.enabled", "false"),
          // A sum that overflows, or an archive file that is damaged, must fail and not vanish.
          entry("spark.sql.ansi.enabled", "true"),
          entry("spark.sql.files.ignoreCorruptFiles", "false"),
          entry("spark.sql.files.ignoreMissingFiles", "false"),
          entry("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS"));

  private PinnedSettings() {}

  /** {@code notices} hears of each that the user had set otherwise. */
  static void applyTo(SparkConf conf, Consumer<String> notices) {
    Map<String, String> pinned = new TreeMap<>(PINNED);
    pinned.putAll(SparkSettings.NEEDED);
    if (conf.getInt(RETAINED, LEAST_RETAINED) < LEAST_RETAINED) {
      pinned.put(RETAINED, Integer.toString(LEAST_RETAINED));
    }
    pinned.forEach(
        (name, value) -> {
          String given = conf.get(name, value);
          if (!given.strip().equalsIgnoreCase(value)) {
            notices.accept(
                "Ignoring %s=%s: the results depend on %s."
                    .formatted(name, Printable.cut(given, 80), value));
          }
          conf.set(name, value);
        });
  }
}
