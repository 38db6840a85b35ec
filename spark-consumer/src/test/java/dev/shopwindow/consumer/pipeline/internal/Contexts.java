package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.intake.BatchLimits;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.shard.internal.Fingerprinter;
import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.source.OffsetRange;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** What a task would give to a stage. All micro-batches here were planned at noon. */
final class Contexts {
  static final BusinessCalendar UTC = new BusinessCalendar(ZoneOffset.UTC, LocalTime.MIDNIGHT);
  static final StatePolicy POLICY =
      new StatePolicy(Duration.ofDays(7), new ShopCalendars(UTC, Map.of()));

  private Contexts() {}

  static BatchContext batch(long number, Instant watermark) {
    return new BatchContext(
        number, new BatchLimits(watermark, at("12:00")), POLICY, Map.of(), 0, false);
  }

  /** For the offsets 40 to 50 of partition 2. */
  static StageContext under(Instant watermark) {
    return of(batch(0, watermark), new StageContext.Range(new OffsetRange(2, 40, 50)));
  }

  static StageContext onShard(KeyValueStore store) {
    return onShard(store, batch(0, Instant.EPOCH));
  }

  static StageContext onShard(KeyValueStore store, BatchContext batch) {
    return of(batch, new StageContext.Shard("store", 3, store));
  }

  static StageContext of(BatchContext batch, StageContext.Slice slice) {
    return new StageContext(batch, slice, new TaskResult(batch.number(), slice.name()), read -> {});
  }

  static <I, O> List<O> outputOf(Stage<I, O> stage, StageContext context, List<I> input) {
    return Lists.newArrayList(stage.apply(context, input.iterator()));
  }

  /** The verdict on a sale with an id, at an offset of partition 2. */
  static Verdict provisional(Sale sale, long offset, boolean late) {
    var record = record(sale, offset);
    return new Verdict.Provisional(
        decoded(record, sale), new Fingerprinter().of(sale, false), late);
  }

  static DecodedRecord decoded(ConsumerRecord<byte[], byte[]> record, Reading reading) {
    Item item = new Item(0, reading, record.value(), true);
    return new DecodedRecord(record, item, List.of(item), false);
  }

  static ConsumerRecord<byte[], byte[]> record(Sale sale, long offset) {
    return new ConsumerRecord<>("sales", 2, offset, null, Json.write(sale).getBytes(UTF_8));
  }

  /** Offset 41 of partition 2. */
  static ConsumerRecord<byte[], byte[]> record(byte[] value, long arrivalMillis) {
    return record(value, arrivalMillis, TimestampType.CREATE_TIME);
  }

  static ConsumerRecord<byte[], byte[]> record(
      byte[] value, long arrivalMillis, TimestampType type) {
    return new ConsumerRecord<>(
        "sales",
        2,
        41,
        arrivalMillis,
        type,
        0,
        0,
        null,
        value,
        new RecordHeaders(),
        Optional.empty());
  }

  static List<Long> offsetsOf(Places places) {
    List<Long> offsets = new ArrayList<>();
    places.forEachPlace(place -> offsets.add(place.offset()));
    return offsets;
  }
}
