package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.sale.internal.envelope.Unpacker;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import dev.shopwindow.common.sale.internal.fields.SaleRules;
import dev.shopwindow.common.text.Figures;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The newest records of the input topic, oldest first. */
record RecordSample(List<ConsumerRecord<byte[], byte[]>> records, ZoneId zone) {
  record Read(Place place, Reading reading) {}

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
                    .map(item -> new Read(Place.of(record, item), item.reading())))
        .toList();
  }

  /** The number of records that hold nothing but sales. */
  long readableWith(FieldMapping mapping) {
    SaleDecoder decoder = new SaleDecoder(zone, mapping);
    return records.stream()
        .filter(
            record ->
                decoder.decodeAll(record).stream().allMatch(item -> item.reading() instanceof Sale))
        .count();
  }

  String summary(List<Read> items) {
    long sales = items.stream().filter(item -> item.reading() instanceof Sale).count();
    return "%s: %s and %s rejected"
        .formatted(
            Figures.count(records.size(), "record"),
            Figures.count(sales, "sale"),
            Figures.count(items.size() - sales));
  }

  /** The objects, out of their envelopes, of the records that this mapping cannot read. */
  List<byte[]> unreadableObjects(FieldMapping mapping) {
    SaleRules rules = SaleRules.of(mapping, zone);
    List<byte[]> objects = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (record.value() != null
          && record.value().length <= RecordLimits.BYTES
          && new RecordSample(List.of(record), zone).readableWith(mapping) == 0) {
        new Unpacker(rules, record, objects::add).partsOf(record.value());
      }
    }
    return objects;
  }
}
