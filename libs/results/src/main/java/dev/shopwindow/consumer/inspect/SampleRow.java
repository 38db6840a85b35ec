package dev.shopwindow.consumer.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.internal.envelope.Unpacker;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import dev.shopwindow.common.sale.internal.fields.SaleRules;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/**
 * One object of a sample that may be a sale or an order, out of its envelopes.
 *
 * @param values by path, those that are in no list, with a CloudEvent's attributes and Kafka's key
 * @param readings what a mapping has made of its part of the record
 * @param ofAChangeLog whether it is a table's row from Debezium
 */
@SuppressWarnings("ArrayRecordComponent")
record SampleRow(
    byte[] json, Map<String, String> values, List<Reading> readings, boolean ofAChangeLog) {
  static final String KAFKA_KEY = "@key";
  static final String ENVELOPE = "@envelope.";

  private static final List<String> ATTRIBUTES = List.of("type", "subject", "time");

  /** The records of a replay have none, since no key, version or filter applies to them. */
  static List<SampleRow> allIn(ConsumerRecord<byte[], byte[]> record, SaleRules rules, int most) {
    byte[] value = record.value();
    if (value == null
        || value.length > RecordLimits.BYTES
        || record.headers().lastHeader(SaleEncoder.LOAD_HEADER) != null) {
      return List.of();
    }
    try {
      return new Unpacker(rules, record, null)
          .partsOf(value).stream()
              .flatMap(part -> rowsOf(part, record, rules))
              .limit(most)
              .toList();
    } catch (RuntimeException notText) {
      return List.of();
    }
  }

  private static Stream<SampleRow> rowsOf(
      Unpacker.Part part, ConsumerRecord<byte[], byte[]> record, SaleRules rules) {
    List<byte[]> objects = new ArrayList<>();
    var unused = new Unpacker(rules, record, objects::add).partsOf(part.json());
    JsonNode whole = Json.read(part.json(), JsonNode.class).orElse(MissingNode.getInstance());
    JsonNode outer = whole.has("schema") && whole.has("payload") ? whole.get("payload") : whole;
    boolean isAChange = isAChange(outer) || record.headers().lastHeader("__op") != null;
    Map<String, String> around = valuesAround(outer, record);
    // An update's new row comes before its old one.
    return objects.stream()
        .limit(isAChange ? 1 : objects.size())
        .map(json -> new SampleRow(json, valuesOf(json, around), part.readings(), isAChange));
  }

  private static boolean isAChange(JsonNode outer) {
    return (outer.has("op") && outer.has("after"))
        || outer.has("__op")
        || outer.has("__deleted")
        || (outer.has("specversion") && outer.has("iodebeziumop"));
  }

  private static Map<String, String> valuesAround(
      JsonNode outer, ConsumerRecord<byte[], byte[]> record) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : ATTRIBUTES) {
      Header header = record.headers().lastHeader("ce_" + name);
      if (header != null && header.value() != null) {
        values.put(ENVELOPE + name, new String(header.value(), UTF_8));
      } else if (outer.has("specversion") && outer.hasNonNull(name)) {
        values.put(ENVELOPE + name, outer.get(name).asText());
      }
    }
    if (record.key() != null) {
      values.put(KAFKA_KEY, textOf(record.key()));
    }
    return values;
  }

  private static String textOf(byte[] key) {
    String text = new String(key, UTF_8);
    return text.contains("\uFFFD") ? HexFormat.of().formatHex(key) : text.replaceAll("^\"|\"$", "");
  }

  private static Map<String, String> valuesOf(byte[] json, Map<String, String> around) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Leaf leaf : Leaf.allIn(List.of(json))) {
      if (leaf.list().isEmpty() && leaf.all(JsonNode::isValueNode)) {
        values.put(leaf.path(), leaf.values().get(0).asText());
      }
    }
    values.putAll(around);
    return values;
  }

  /** The value at a path, which is empty if there is none. */
  String at(String path) {
    return values.getOrDefault(path, "").strip();
  }

  List<String> at(List<String> paths) {
    return paths.stream().map(this::at).toList();
  }

  /** All that it says, so that two rows with equal contents are one state. */
  List<String> contents() {
    return List.of(new String(json, UTF_8), at(ENVELOPE + "type"));
  }

  boolean hasAFault() {
    return readings.stream().anyMatch(RecordSample::isAFault);
  }

  boolean hasASale() {
    return readings.stream().anyMatch(Sale.class::isInstance);
  }

  boolean isFiltered() {
    return !hasAFault() && !hasASale();
  }

  Optional<Instant> soldAt() {
    return readings.stream()
        .filter(Sale.class::isInstance)
        .map(each -> ((Sale) each).transactionTimestamp())
        .findFirst();
  }

  /** Whether its sales add up to less than nothing, as those of a refund do. */
  boolean isNegative() {
    return readings.stream()
            .map(
                each ->
                    each instanceof Sale sale && !sale.retraction()
                        ? sale.totalCost()
                        : BigDecimal.ZERO)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .signum()
        < 0;
  }
}
