package dev.shopwindow.common.sale;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.shopwindow.common.sale.internal.fields.Field;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** Writes a sale as it goes on the input topic. */
public final class SaleEncoder {
  /**
   * The Kafka header of the sales that Shopwindow sends for a user, as from a file. Its value names
   * their load. A run reads their key and time under its own names, and applies no filter to them.
   */
  public static final String LOAD_HEADER = "shopwindow-load";

  private static final JsonFactory JSON = new JsonFactory();
  private static final DateTimeFormatter MILLIS =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private record Formatted(Instant time, String text) {}

  private interface Content {
    void writeTo(JsonGenerator json) throws IOException;
  }

  // At full speed hundreds of sales share a millisecond, and formatting was half of the work.
  private static volatile Formatted last =
      new Formatted(Instant.EPOCH, MILLIS.format(Instant.EPOCH));

  private SaleEncoder() {}

  public static byte[] encode(Sale sale) {
    return objectOf(json -> writeFields(sale, json));
  }

  /** Writes the newest state of a sale or an order. One with no lines takes the sale back. */
  public static byte[] encode(SaleKey key, List<Sale> lines) {
    return objectOf(
        json -> {
          json.writeStringField(Field.KEY.jsonName, key.name());
          if (key.version() != null) {
            json.writeFieldName(Field.VERSION.jsonName);
            json.writeNumber(key.version().toPlainString());
          }
          if (lines.size() == 1) {
            writeFields(lines.get(0), json);
            return;
          }
          json.writeArrayFieldStart(Field.LINES);
          for (Sale line : lines) {
            json.writeStartObject();
            writeFields(line, json);
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  private static byte[] objectOf(Content content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(192);
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      content.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void writeFields(Sale sale, JsonGenerator json) throws IOException {
    json.writeStringField(Field.TIME.jsonName, format(sale.transactionTimestamp()));
    writeId(json, Field.SHOP, sale.shopId());
    if (sale.productId() != null) {
      writeId(json, Field.PRODUCT, sale.productId());
    }
    json.writeNumberField(Field.AMOUNT.jsonName, sale.amount());
    json.writeNumberField(Field.TOTAL.jsonName, sale.totalCost());
    if (sale.currency() != null) {
      json.writeStringField(Field.CURRENCY.jsonName, sale.currency());
    }
    if (sale.eventId() != null) {
      json.writeStringField(Field.EVENT_ID.jsonName, sale.eventId());
    }
  }

  private static String format(Instant time) {
    Formatted known = last;
    if (!known.time().equals(time)) {
      boolean wholeMillis = time.equals(time.truncatedTo(ChronoUnit.MILLIS));
      known = new Formatted(time, wholeMillis ? MILLIS.format(time) : time.toString());
      last = known;
    }
    return known.text();
  }

  private static void writeId(JsonGenerator json, Field field, String id) throws IOException {
    json.writeFieldName(field.jsonName);
    if (Ids.isNumber(id)) {
      json.writeNumber(id);
    } else {
      json.writeString(id);
    }
  }
}
