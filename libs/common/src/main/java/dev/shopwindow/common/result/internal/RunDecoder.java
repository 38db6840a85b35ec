package dev.shopwindow.common.result.internal;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.SaleDecoder;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads each record of a run by the rules under which it was, or will be, counted. */
public final class RunDecoder {
  private final SaleDecoder ofFormat1;
  private final SaleDecoder ofFormat2;
  private final SaleDecoder current;

  // These are the cutovers by partition, as arrays since each record looks at them.
  private final long @Nullable [] format2From;
  private final long @Nullable [] format3From;

  /** Without a cutover, the whole run is of format 1. */
  public RunDecoder(Settings settings, @Nullable Cutover cutover) {
    this.ofFormat1 = SaleDecoder.ofFormat1(settings.zone());
    this.ofFormat2 = SaleDecoder.ofFormat2(settings.zone(), settings.mapping());
    this.current = new SaleDecoder(settings.zone(), settings.mapping());
    this.format2From = arrayOf(cutover == null ? null : cutover.offsets());
    this.format3From = arrayOf(cutover == null ? null : cutover.format3Offsets());
  }

  public List<Item> decode(ConsumerRecord<byte[], byte[]> record) {
    return decoderOf(record).decodeAll(record);
  }

  /** See {@link SaleDecoder#isTimedByKafka}. */
  public boolean isTimedByKafka(ConsumerRecord<byte[], byte[]> record) {
    return decoderOf(record).isTimedByKafka(record);
  }

  public boolean isOfFormat1(ConsumerRecord<byte[], byte[]> record) {
    return isBefore(format2From, record);
  }

  private SaleDecoder decoderOf(ConsumerRecord<byte[], byte[]> record) {
    if (!isBefore(format3From, record)) {
      return current;
    }
    return isOfFormat1(record) ? ofFormat1 : ofFormat2;
  }

  private static boolean isBefore(
      long @Nullable [] firstOffsets, ConsumerRecord<byte[], byte[]> record) {
    return firstOffsets == null
        || (record.partition() < firstOffsets.length
            && record.offset() < firstOffsets[record.partition()]);
  }

  private static long @Nullable [] arrayOf(@Nullable Map<Integer, Long> offsets) {
    return offsets == null
        ? null
        : IntStream.rangeClosed(0, offsets.keySet().stream().reduce(0, Math::max))
            .mapToLong(new Offsets(offsets)::at)
            .toArray();
  }
}
