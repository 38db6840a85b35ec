package dev.shopwindow.common.sale;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.internal.MappingOptions;
import dev.shopwindow.common.text.Figures;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import picocli.CommandLine;

/** A decoder with the options that a user would type, and its results in a few words. */
record Decoding(FieldMapping mapping, ZoneId zone) {
  static final Decoding PLAIN = with();

  static Decoding with(String... options) {
    return new Decoding(
        CommandLine.populateCommand(new MappingOptions(), options).mapping(), ZoneOffset.UTC);
  }

  Decoding in(String other) {
    return new Decoding(mapping, ZoneId.of(other));
  }

  /** Single quotes stand for double ones, and T for a time. */
  static byte[] json(String text) {
    return text.replace(":T", ":'2026-03-02T10:00:00Z'").replace('\'', '"').getBytes(UTF_8);
  }

  static ConsumerRecord<byte[], byte[]> record(byte[] key, byte[] value, Headers headers) {
    return new ConsumerRecord<>(
        "sales",
        0,
        0,
        1_772_445_660_000L,
        TimestampType.CREATE_TIME,
        0,
        0,
        key,
        value,
        headers,
        Optional.empty());
  }

  List<Item> items(String text) {
    return items(record(null, json(text), new RecordHeaders()));
  }

  List<Item> items(ConsumerRecord<byte[], byte[]> record) {
    return new SaleDecoder(zone, mapping).decodeAll(record);
  }

  List<String> read(String text) {
    return inWords(items(text));
  }

  static List<String> inWords(List<Item> items) {
    return items.stream().map(item -> inWords(item.reading())).toList();
  }

  private static String inWords(Reading reading) {
    if (reading instanceof Sale sale) {
      return "%s %s %s x %s%s%s"
          .formatted(
              sale.transactionTimestamp().toString().substring(11),
              sale.shopId(),
              sale.amount(),
              Figures.money(sale.totalCost(), sale.currency()),
              sale.productId() == null ? "" : " of " + sale.productId(),
              sale.retraction() ? " back" : "");
    }
    return ((Rejection) reading).reason() + ": " + ((Rejection) reading).detail();
  }

  List<String> ids(String text) {
    return items(text).stream().map(item -> ((Sale) item.reading()).eventId()).toList();
  }

  /** A removal has a minus before its key. */
  static List<String> keys(List<Item> items) {
    return items.stream()
        .map(
            item -> item.key() == null ? "none" : (item.isRemoval() ? "-" : "") + item.key().name())
        .toList();
  }
}
