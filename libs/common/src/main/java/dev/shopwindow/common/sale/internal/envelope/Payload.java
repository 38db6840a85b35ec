package dev.shopwindow.common.sale.internal.envelope;

import dev.shopwindow.common.sale.internal.fields.ConnectSchema;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import org.jspecify.annotations.Nullable;

/**
 * Some JSON, and what the envelopes around it have said of it.
 *
 * @param depth the number of those
 * @param keyed whether its record has a key
 */
@SuppressWarnings("ArrayRecordComponent")
record Payload(
    byte[] json,
    ConnectSchema schema,
    CloudEvent.@Nullable Attributes event,
    int depth,
    boolean keyed) {
  Payload {
    RecordLimits.checkEnvelopes(depth);
  }

  static Payload of(byte[] json, boolean keyed) {
    return new Payload(json, ConnectSchema.NONE, null, 0, keyed);
  }

  /** One of the values in it. */
  Payload part(byte[] value, ConnectSchema ofValue) {
    return new Payload(value, ofValue, event, depth, keyed);
  }

  Payload inner(byte[] content, ConnectSchema ofContent) {
    return new Payload(content, ofContent, event, depth + 1, keyed);
  }

  Payload in(CloudEvent.Attributes around) {
    return new Payload(json, schema, around, depth, keyed);
  }
}
