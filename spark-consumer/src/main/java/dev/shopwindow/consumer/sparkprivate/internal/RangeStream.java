package dev.shopwindow.consumer.sparkprivate.internal;

import dev.shopwindow.common.command.internal.NeedsReset;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.connector.read.streaming.ReadLimit;
import org.apache.spark.sql.connector.read.streaming.SupportsTriggerAvailableNow;
import org.apache.spark.sql.kafka010.KafkaBatchInputPartition;
import org.apache.spark.sql.kafka010.KafkaMicroBatchStream;

/** Leaves all about offsets to Spark's Kafka source, and gives the tasks a row for each range. */
record RangeStream(KafkaMicroBatchStream kafka, BatchThrottle throttle, Runnable onStop)
    implements MicroBatchStream, SupportsTriggerAvailableNow {

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return task -> ((RangeTask) task).rows();
  }

  @Override
  public InputPartition[] planInputPartitions(Offset start, Offset end) {
    return RangeTask.covering(
        Stream.of(kafka.planInputPartitions(start, end))
            .map(planned -> ((KafkaBatchInputPartition) planned).offsetRange())
            .toList());
  }

  @Override
  public Offset initialOffset() {
    return kafka.initialOffset();
  }

  @Override
  public Offset latestOffset() {
    return kafka.latestOffset();
  }

  @Override
  public Offset latestOffset(Offset start, ReadLimit limit) {
    Offset end = throttle.endAfter(start, () -> kafka.latestOffset(start, limit));
    // Spark would write such a plan to the checkpoint, and only then find that it cannot run.
    Map<TopicPartition, Long> ends = BatchThrottle.offsetsIn(end);
    BatchThrottle.offsetsIn(start)
        .forEach(
            (partition, read) -> {
              if (ends.getOrDefault(partition, read) < read) {
                throw NeedsReset.lostTail(partition.topic(), partition.partition());
              }
            });
    return end;
  }

  @Override
  public void prepareForTriggerAvailableNow() {
    kafka.prepareForTriggerAvailableNow();
  }

  @Override
  public Offset deserializeOffset(String json) {
    return kafka.deserializeOffset(json);
  }

  @Override
  public void commit(Offset end) {
    kafka.commit(end);
  }

  @Override
  public void stop() {
    onStop.run();
    kafka.stop();
  }
}
