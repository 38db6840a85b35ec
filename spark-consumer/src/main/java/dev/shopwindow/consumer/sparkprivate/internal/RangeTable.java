package dev.shopwindow.consumer.sparkprivate.internal;

import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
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

  private static final String KEY = "throttleKey";

  // Spark makes a source itself, and gives it only text. So an option holds a key to this map, from
  // which the stream removes its entry when it stops.
  private static final Map<String, BatchThrottle> THROTTLES = new ConcurrentHashMap<>();

  public static Table of(StructType schema, Transform[] partitioning, Map<String, String> options) {
    Table kafka = new KafkaSourceProvider().getTable(schema, partitioning, options);
    return new RangeTable((SupportsRead) kafka);
  }

  /** The options that give a stream this throttle. */
  public static Map<String, String> throttledBy(BatchThrottle throttle) {
    String key = UUID.randomUUID().toString();
    THROTTLES.put(key, throttle);
    return Map.of(KEY, key);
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
    return () -> new RangeScan(kafka.newScanBuilder(options).build(), key);
  }

  private record RangeScan(Scan kafka, String throttleKey) implements Scan {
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
          (KafkaMicroBatchStream) kafka.toMicroBatchStream(checkpoint),
          THROTTLES.getOrDefault(throttleKey, BatchThrottle.none()),
          () -> THROTTLES.remove(throttleKey));
    }
  }
}
