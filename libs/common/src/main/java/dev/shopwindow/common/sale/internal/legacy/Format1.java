package dev.shopwindow.common.sale.internal.legacy;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Timestamps;
import dev.shopwindow.common.sale.internal.envelope.JsonSyntax;
import dev.shopwindow.common.sale.internal.fields.ConnectSchema;
import dev.shopwindow.common.sale.internal.fields.Field;
import dev.shopwindow.common.sale.internal.fields.FieldPaths;
import dev.shopwindow.common.sale.internal.fields.ObjectReading;
import dev.shopwindow.common.sale.internal.fields.ObjectScanner;
import dev.shopwindow.common.sale.internal.fields.SaleRules;
import dev.shopwindow.common.sale.internal.fields.Scope;
import java.io.IOException;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/**
 * The rules of format 1. A record is one plain JSON object with five fields, and its time is in ISO
 * 8601 or an epoch number. There are no lists, envelopes, headers or mapped fields.
 */
public final class Format1 {
  private final SaleRules rules;

  /** Times without an offset are read in {@code zone}. */
  public Format1(ZoneId zone) {
    this.rules =
        new SaleRules(
            new FieldPaths(Map.of(), List.of()),
            EnumSet.of(Field.TIME, Field.SHOP, Field.PRODUCT, Field.AMOUNT, Field.TOTAL),
            text -> Timestamps.parseIsoOrEpoch(text, zone),
            /* readsCompoundValues= */ false,
            null);
  }

  public SaleRules rules() {
    return rules;
  }

  /** The one sale of a record's value, or why it is none. */
  public Reading read(byte[] value) {
    Reading reading = readOneObject(JsonSyntax.withoutRegistryPrefix(value, "{"));
    return reading instanceof Rejection why && why.reason() == Rejection.Reason.NOT_JSON
        ? JsonSyntax.asBinary(value).orElse(why)
        : reading;
  }

  private Reading readOneObject(byte[] bytes) {
    try (JsonParser json = JsonSyntax.parserOf(bytes)) {
      if (json.nextToken() == null) {
        return new Rejection(Rejection.Reason.EMPTY, "the record is blank");
      }
      if (json.currentToken() != JsonToken.START_OBJECT) {
        return JsonSyntax.NO_OBJECT;
      }
      Scope object =
          new ObjectScanner(rules, json)
              .scan(null, ConnectSchema.NONE, ObjectScanner.Listener.NONE);
      return json.nextToken() == null
          ? new ObjectReading(rules, null, 0).of(object).get(0).reading()
          : new Rejection(
              Rejection.Reason.NOT_JSON, "more follows the first object; send one sale a record");
    } catch (IOException broken) {
      return JsonSyntax.explain(broken);
    }
  }
}
