package dev.shopwindow.consumer.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.internal.MappingOptions;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import picocli.CommandLine;

/**
 * A topic in memory, and what inspect makes of it. In its records, ' stands for ", and $ for a time
 * and a store.
 */
final class SampleTopic {
  final List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();

  /** The shop and the money of each sale as it last stood, under the proposed options. */
  List<String> standing() {
    FieldMapping proposed = advice().mapping();
    assertThat(Advice.on(sample(), proposed).mapping()).as("a second look").isEqualTo(proposed);
    Map<String, List<RecordSample.Read>> states = new LinkedHashMap<>();
    for (RecordSample.Read read : sample().readWith(proposed)) {
      if (read.key() != null) {
        List<RecordSample.Read> held =
            states.computeIfAbsent(read.key().name(), name -> new ArrayList<>());
        BigDecimal version = read.key().version();
        if (version == null
            || held.stream().allMatch(old -> old.key().version().compareTo(version) <= 0)) {
          held.removeIf(old -> old.place().offset() < read.place().offset());
          held.add(read);
        }
      } else if (read.reading() instanceof Sale sale) {
        states.putIfAbsent(sale.eventId(), List.of(read));
      }
    }
    return states.values().stream()
        .flatMap(List::stream)
        .flatMap(
            read ->
                read.reading() instanceof Sale sale
                    ? Stream.of(sale.shopId() + " " + sale.totalCost())
                    : Stream.empty())
        .toList();
  }

  void send(String... values) {
    Stream.of(values).forEach(value -> sendKeyed(null, value));
  }

  void sendKeyed(String key, String value) {
    records.add(
        new ConsumerRecord<>(
            "sales",
            0,
            records.size(),
            1_772_445_600_000L + records.size(),
            TimestampType.CREATE_TIME,
            0,
            0,
            bytesOf(key),
            bytesOf(value),
            new RecordHeaders(),
            Optional.empty()));
  }

  private static byte[] bytesOf(String text) {
    return text == null
        ? null
        : text.replace("$", "'created':1772445600,'store':7").replace('\'', '"').getBytes(UTF_8);
  }

  private RecordSample sample() {
    return new RecordSample(records, ZoneOffset.UTC);
  }

  Advice advice(String... options) {
    return Advice.on(sample(), mappingOf(options));
  }

  String options() {
    return advice().mapping().asOptions();
  }

  static FieldMapping mappingOf(String... options) {
    return CommandLine.populateCommand(new MappingOptions(), options).mapping();
  }
}
