package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Stage 2, decode: each record into the one or more things that it holds. No record makes it throw.
 */
public record RecordDecoder(Settings settings, @Nullable Cutover cutover)
    implements Stage<ConsumerRecord<byte[], byte[]>, DecodedRecord> {
  @Override
  public Iterator<DecodedRecord> apply(
      StageContext context, Iterator<ConsumerRecord<byte[], byte[]>> records) {
    RunDecoder decoder = new RunDecoder(settings, cutover);
    // Written out, to spare each record two iterators.
    return new Iterator<>() {
      private @Nullable ConsumerRecord<byte[], byte[]> record;
      private List<Item> items = List.of();
      private int next;

      @Override
      public boolean hasNext() {
        return next < items.size() || records.hasNext();
      }

      @Override
      public DecodedRecord next() {
        if (record == null || next == items.size()) {
          record = records.next();
          items = decoder.decode(record);
          next = 0;
        }
        return new DecodedRecord(record, items.get(next++), items, decoder.isTimedByKafka(record));
      }
    };
  }
}
