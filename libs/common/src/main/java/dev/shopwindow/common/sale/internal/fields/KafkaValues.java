package dev.shopwindow.common.sale.internal.fields;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The paths that lead to a record's key, timestamp and headers. */
final class KafkaValues {
  static final String TIMESTAMP = "@timestamp";

  private static final String HEADER = "@header.";
  private static final Pattern QUOTED = Pattern.compile("\"([^\"\\\\]*+)\"");

  private KafkaValues() {}

  /** Any bytes can name a sale, so {@code ofAKey} gives those that are no text in hexadecimal. */
  static Optional<Function<ConsumerRecord<byte[], byte[]>, Value>> named(
      String path, boolean ofAKey) {
    if (path.startsWith(HEADER) && path.length() > HEADER.length()) {
      String name = path.substring(HEADER.length());
      return Optional.of(
          record -> {
            Header header = record.headers().lastHeader(name);
            return header == null ? Value.NULL : of(header.value(), ofAKey);
          });
    }
    return switch (path) {
      case "@key" -> Optional.of(record -> of(record.key(), ofAKey));
      case TIMESTAMP ->
          Optional.of(
              record ->
                  record.timestamp() < 0
                      ? Value.NULL
                      : Value.text(Instant.ofEpochMilli(record.timestamp())));
      default -> Optional.empty();
    };
  }

  /** Text, JSON's text, or a number from Kafka's IntegerSerializer or LongSerializer. */
  private static Value of(byte @Nullable [] bytes, boolean ofAKey) {
    if (bytes == null) {
      return Value.NULL;
    }
    String text = new String(bytes, UTF_8);
    if (text.chars().noneMatch(each -> each < ' ' || each == '\uFFFD')) {
      Matcher quoted = QUOTED.matcher(text);
      return Value.text(quoted.matches() ? quoted.group(1) : text);
    }
    if (bytes.length == Integer.BYTES || bytes.length == Long.BYTES) {
      return Value.number(new BigInteger(bytes));
    }
    return ofAKey
        ? Value.text("0x" + HexFormat.of().formatHex(bytes))
        : new Value(Value.Kind.OTHER, text);
  }
}
