package dev.shopwindow.consumer.sparkprivate.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.kafka010.KafkaOffsetRange;

/** The ranges that one task reads. */
record RangeTask(List<KafkaOffsetRange> ranges) implements InputPartition {
  /** Starting a task takes about as long as reading this many records. */
  private static final long WORTH_A_TASK = 20_000;

  /** Each range waits for an answer from Kafka, so many are better read side by side. */
  private static final int MAX_RANGES = 8;

  /** Gives a large range a task of its own, and lets small ones share. */
  static InputPartition[] covering(List<KafkaOffsetRange> ranges) {
    List<RangeTask> tasks = new ArrayList<>();
    int first = 0;
    long records = 0;
    for (int end = 1; end <= ranges.size(); end++) {
      records += ranges.get(end - 1).size();
      if (records >= WORTH_A_TASK || end - first == MAX_RANGES || end == ranges.size()) {
        tasks.add(new RangeTask(List.copyOf(ranges.subList(first, end))));
        first = end;
        records = 0;
      }
    }
    return tasks.toArray(InputPartition[]::new);
  }

  PartitionReader<InternalRow> rows() {
    return new PartitionReader<>() {
      private int at = -1;

      @Override
      public boolean next() {
        return ++at < ranges.size();
      }

      @Override
      public InternalRow get() {
        KafkaOffsetRange range = ranges.get(at);
        return new GenericInternalRow(
            new Object[] {range.partition(), range.fromOffset(), range.untilOffset()});
      }

      @Override
      public void close() {}
    };
  }
}
