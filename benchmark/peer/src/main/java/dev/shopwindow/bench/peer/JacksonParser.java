package dev.shopwindow.bench.peer;

import com.ethlo.time.ITU;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sale with Jackson's streaming parser, and its time with ITU. It trusts its input, and
 * skips what it can.
 */
public final class JacksonParser {
  private static final JsonFactory JSON = new JsonFactory();

  private JacksonParser() {}

  /** Null for a record that is not whole JSON. */
  public static @Nullable Purchase parse(byte[] bytes) {
    Purchase purchase = new Purchase();
    try (JsonParser json = JSON.createParser(bytes)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        switch (name) {
          case "transactionTimestamp" ->
              purchase.soldAt = ITU.parseDateTime(json.getText()).toInstant().toEpochMilli();
          case "eventId" -> purchase.eventId = json.getText();
          case "shopId" -> purchase.shop = json.getIntValue();
          case "totalCost" -> purchase.cents = Purchase.centsOf(json.getDecimalValue());
          default -> json.skipChildren();
        }
      }
    } catch (IOException broken) {
      return null;
    }
    return purchase;
  }
}
