package dev.shopwindow.consumer.spark.internal;

import com.google.common.collect.MapMaker;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.consumer.dashboard.internal.Viewers;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.Column;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.kafka010.KafkaMicroBatchStream;
import org.apache.spark.sql.kafka010.KafkaSourceProvider;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Spark's table for a Kafka topic, with a row for each range of offsets. */
public record RangeTable(SupportsRead kafka) implements SupportsRead {
  /** A range as a row. */
  public static final StructType SCHEMA =
      new StructType()
          .add("partition", DataTypes.IntegerType, false)
          .add("from", DataTypes.LongType, false)
          .add("until", DataTypes.LongType, false);

  private static final String PAUSE = "smallBatchesEveryMs";
  private static final String KEY = "throttleKey";

  // Spark makes a source itself, and gives it only text. So an option holds a key to these maps.
  private static final Map<String, StopSignal> SIGNALS = new MapMaker().weakValues().makeMap();
  private static final Map<String, Viewers> VIEWERS = new MapMaker().weakValues().makeMap();

  public static Table of(StructType schema, Transform[] partitioning, Map<String, String> options) {
    Table kafka = new KafkaSourceProvider().getTable(schema, partitioning, options);
    return new RangeTable((SupportsRead) kafka);
  }

  /** The options that keep small batches apart, in pauses that the signal ends. */
  public static Map<String, String> throttled(
      Duration smallBatchesEvery, StopSignal stop, Viewers viewers) {
    String key = UUID.randomUUID().toString();
    SIGNALS.put(key, stop);
    VIEWERS.put(key, viewers);
    return Map.of(PAUSE, Long.toString(smallBatchesEvery.toMillis()), KEY, key);
  }

  @Override
  public String name() {
    return "KafkaRanges";
  }

  @Override
  public Column[] columns() {
    return Stream.of(SCHEMA.fields())
        .map(field -> Column.create(field.name(), field.dataType(), field.nullable()))
        .toArray(Column[]::new);
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.MICRO_BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    String key = options.getOrDefault(KEY, "");
    var throttle =
        new BatchThrottle(
            Duration.ofMillis(options.getLong(PAUSE, 0)),
            SIGNALS.getOrDefault(key, new StopSignal()),
            VIEWERS.getOrDefault(key, new Viewers(System::nanoTime)));
    return () -> new RangeScan(kafka.newScanBuilder(options).build(), throttle);
  }

  private record RangeScan(Scan kafka, BatchThrottle throttle) implements Scan {
    @Override
    public StructType readSchema() {
      return SCHEMA;
    }

    @Override
    public ColumnarSupportMode columnarSupportMode() {
      return ColumnarSupportMode.UNSUPPORTED;
    }

    @Override
    public MicroBatchStream toMicroBatchStream(String checkpoint) {
      return new RangeStream(
          (KafkaMicroBatchStream) kafka.toMicroBatchStream(checkpoint), throttle);
    }
  }
}
