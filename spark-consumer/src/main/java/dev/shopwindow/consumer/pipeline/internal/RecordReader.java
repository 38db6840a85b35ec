package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.LastRecord;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.source.RangeReader;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Stage 1, read: the input topic's records in each range of offsets. */
public record RecordReader(Connection kafka)
    implements Stage<OffsetRange, ConsumerRecord<byte[], byte[]>> {
  @Override
  public Iterator<ConsumerRecord<byte[], byte[]>> apply(
      StageContext context, Iterator<OffsetRange> ranges) {
    return Iterators.concat(
        Iterators.transform(
            ranges, range -> Iterators.concat(polls(new RangeReader(kafka, range), context))));
  }

  private static Iterator<Iterator<ConsumerRecord<byte[], byte[]>>> polls(
      RangeReader reader, StageContext context) {
    return new AbstractIterator<>() {
      private @Nullable ConsumerRecord<byte[], byte[]> newest;

      @Override
      protected @Nullable Iterator<ConsumerRecord<byte[], byte[]>> computeNext() {
        List<ConsumerRecord<byte[], byte[]>> records = reader.next();
        if (records.isEmpty()) {
          if (newest != null) {
            context.result().lastRecords().add(LastRecord.of(newest));
          }
          return endOfData();
        }
        context.recordsRead().accept(records.size());
        newest =
            Lists.reverse(records).stream().filter(LastRecord::isFit).findFirst().orElse(newest);
        return records.iterator();
      }
    };
  }
}
