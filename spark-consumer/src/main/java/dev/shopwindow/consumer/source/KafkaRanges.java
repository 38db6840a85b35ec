package dev.shopwindow.consumer.source;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.streaming.internal.SparkSettings;
import dev.shopwindow.consumer.dashboard.internal.Viewers;
import dev.shopwindow.consumer.sparkprivate.internal.BatchThrottle;
import dev.shopwindow.consumer.sparkprivate.internal.RangeTable;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Spark's Kafka source, with its options and its checkpoint, but with a row for each {@link
 * OffsetRange} of a batch and not for each record.
 *
 * <p>The source's own reader asks the broker for its offsets after every poll. So it is slow with
 * small polls, and with large ones compressed junk can unpack to more than the heap.
 */
public final class KafkaRanges implements TableProvider {
  /** A backlog is cut into tasks of this size, so that one busy partition can use every core. */
  private static final long RECORDS_PER_TASK = 500_000;

  public static Dataset<Row> stream(
      SparkSession spark,
      Connection connection,
      Map<Integer, Long> startOffsets,
      Duration smallBatchesEvery) {
    return stream(spark, connection, startOffsets, smallBatchesEvery, new StopSignal());
  }

  /**
   * A method of release 0.2.0.
   *
   * @deprecated Leave the viewers out. An open page does not change the job's pace.
   */
  @Deprecated
  public static Dataset<Row> stream(
      SparkSession spark,
      Connection connection,
      Map<Integer, Long> startOffsets,
      Duration smallBatchesEvery,
      StopSignal stop,
      Viewers ignored) {
    return stream(spark, connection, startOffsets, smallBatchesEvery, stop);
  }

  public static Dataset<Row> stream(
      SparkSession spark,
      Connection connection,
      Map<Integer, Long> startOffsets,
      Duration smallBatchesEvery,
      StopSignal stop) {
    return stream(spark, connection, startOffsets, Duration.ZERO, smallBatchesEvery, stop::pause);
  }

  /** Keeps batches at least {@code trigger} apart, whatever the wall clock does. */
  // No maxOffsetsPerTrigger: with a backlog cut into batches, the partition that is furthest on in
  // event time would move the watermark past the others.
  public static Dataset<Row> stream(
      SparkSession spark,
      Connection connection,
      Map<Integer, Long> startOffsets,
      Duration trigger,
      Duration smallBatchesEvery,
      Consumer<Duration> pause) {
    var throttle = new BatchThrottle(trigger, smallBatchesEvery, System::nanoTime, pause);
    String topic = connection.topics().input();
    return spark
        .readStream()
        .format(KafkaRanges.class.getName())
        .options(optionsOf(connection))
        .option("subscribe", topic)
        .option("startingOffsets", Json.write(Map.of(topic, startOffsets)))
        .option("maxRecordsPerPartition", RECORDS_PER_TASK)
        .options(RangeTable.throttledBy(throttle))
        .option("failOnDataLoss", true)
        .load();
  }

  /** The connection, as options of Spark's Kafka source. */
  public static Map<String, String> optionsOf(Connection connection) {
    return SparkSettings.kafkaOptions(connection.readerProperties());
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return RangeTable.SCHEMA;
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return RangeTable.of(schema, partitioning, options);
  }
}
