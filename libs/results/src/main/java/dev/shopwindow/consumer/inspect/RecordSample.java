package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.sale.internal.fields.SaleRules;
import dev.shopwindow.common.text.Figures;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The newest records of the input topic, oldest first. */
record RecordSample(List<ConsumerRecord<byte[], byte[]>> records, ZoneId zone) {
  /** A record can hold thousands of sales, and so only its first few are compared. */
  private static final int MAX_ROWS = 5_000;

  record Read(Place place, Reading reading, @Nullable SaleKey key) {
    boolean isRemoval() {
      return key != null && reading instanceof Rejection;
    }
  }

  static RecordSample newest(Cluster cluster, int count, ZoneId zone) {
    String topic = cluster.topics().input();
    Offsets ends = Offsets.latest(cluster, topic);
    Offsets earliest = Offsets.earliest(cluster, topic);
    Comparator<ConsumerRecord<byte[], byte[]>> byAge =
        Comparator.<ConsumerRecord<byte[], byte[]>>comparingLong(ConsumerRecord::timestamp)
            .thenComparingInt(ConsumerRecord::partition)
            .thenComparingLong(ConsumerRecord::offset);
    NavigableSet<ConsumerRecord<byte[], byte[]>> newest = new TreeSet<>(byAge);
    // Transactions and compaction leave offsets without a record.
    for (long back = count; ; back *= 8) {
      Map<Integer, Long> starts = new HashMap<>();
      for (int partition : ends.partitions()) {
        starts.put(partition, Math.max(earliest.at(partition), ends.at(partition) - back));
      }
      new TopicReader(cluster)
          .read(
              topic,
              starts,
              ends.asMap(),
              record -> {
                if (newest.add(record) && newest.size() > count) {
                  newest.pollFirst();
                }
              });
      if (newest.size() == count || starts.equals(earliest.asMap())) {
        return new RecordSample(List.copyOf(newest), zone);
      }
    }
  }

  List<Read> readWith(FieldMapping mapping) {
    SaleDecoder decoder = new SaleDecoder(zone, mapping);
    return records.stream()
        .flatMap(
            record ->
                decoder.decodeAll(record).stream()
                    .map(item -> new Read(Place.of(record, item), item.reading(), item.key())))
        .toList();
  }

  /** The number of records that have no fault. */
  long readableWith(FieldMapping mapping) {
    SaleDecoder decoder = new SaleDecoder(zone, mapping);
    return records.stream()
        .filter(
            record ->
                decoder.decodeAll(record).stream().noneMatch(item -> isAFault(item.reading())))
        .count();
  }

  /** A filtered record is none, and neither is a removal. */
  static boolean isAFault(Reading reading) {
    return reading instanceof Rejection why && why.reason() != Rejection.Reason.FILTERED;
  }

  boolean hasTombstones() {
    return records.stream().anyMatch(record -> record.value() == null && record.key() != null);
  }

  /** "9 records: 5 sales under 2 keys, 3 removals, 1 filtered and 0 rejected". */
  String summary(List<Read> items) {
    List<Read> sales = items.stream().filter(item -> item.reading() instanceof Sale).toList();
    long keys =
        sales.stream()
            .flatMap(item -> Stream.ofNullable(item.key()))
            .map(SaleKey::name)
            .distinct()
            .count();
    long removals = items.stream().filter(Read::isRemoval).count();
    long faults = items.stream().map(Read::reading).filter(RecordSample::isAFault).count();
    long filtered = items.size() - sales.size() - removals - faults;
    return "%s: %s%s%s%s and %s rejected"
        .formatted(
            Figures.count(records.size(), "record"),
            Figures.count(sales.size(), "sale"),
            keys == 0 ? "" : " under " + Figures.count(keys, "key"),
            removals == 0 ? "" : ", " + Figures.count(removals, "removal"),
            filtered == 0 ? "" : ", " + Figures.count(filtered) + " filtered",
            Figures.count(faults));
  }

  List<SampleRow> rowsWith(FieldMapping mapping) {
    SaleRules rules = SaleRules.of(mapping, zone);
    int most = Math.max(1, MAX_ROWS / Math.max(1, records.size()));
    return records.stream()
        .flatMap(record -> SampleRow.allIn(record, rules, most).stream())
        .toList();
  }

  /**
   * The rows that this mapping cannot read. One that only lacks some fields of the readable rows is
   * broken, and no other mapping is the cure for that.
   */
  List<SampleRow> rowsOfAnotherShape(FieldMapping mapping) {
    List<SampleRow> rows = rowsWith(mapping);
    Set<String> known = new HashSet<>();
    rows.stream().filter(SampleRow::hasASale).forEach(row -> known.addAll(row.values().keySet()));
    return rows.stream()
        .filter(SampleRow::hasAFault)
        .filter(
            row -> known.size() <= row.values().size() || !known.containsAll(row.values().keySet()))
        .toList();
  }
}
