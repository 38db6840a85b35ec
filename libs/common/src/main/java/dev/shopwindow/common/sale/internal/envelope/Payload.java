package dev.shopwindow.common.sale.internal.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.internal.fields.ConnectSchema;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some JSON, and what the envelopes around it have said of it.
 *
 * @param depth the number of those
 * @param keyed whether its record has a key
 * @param envelopes their JSON, innermost first, if a path leads there
 */
@SuppressWarnings("ArrayRecordComponent")
record Payload(
    byte[] json,
    ConnectSchema schema,
    CloudEvent.@Nullable Attributes event,
    int depth,
    boolean keyed,
    List<byte[]> envelopes,
    Change change) {
  /** What a change log has said of a row. */
  enum Change {
    NONE,
    UPDATED,
    DELETED
  }

  Payload {
    RecordLimits.checkEnvelopes(depth);
  }

  static Payload of(byte[] json, boolean keyed) {
    return new Payload(json, ConnectSchema.NONE, null, 0, keyed, List.of(), Change.NONE);
  }

  /** One of the values in it. */
  Payload part(byte[] value, ConnectSchema ofValue) {
    return new Payload(value, ofValue, event, depth, keyed, envelopes, change);
  }

  Payload inner(byte[] content, ConnectSchema ofContent) {
    return new Payload(content, ofContent, event, depth + 1, keyed, envelopes, change);
  }

  Payload in(CloudEvent.Attributes around) {
    return new Payload(json, schema, around, depth, keyed, envelopes, change);
  }

  Payload within(byte[] envelope) {
    List<byte[]> all = Stream.concat(Stream.of(envelope), envelopes.stream()).toList();
    return new Payload(json, schema, event, depth, keyed, all, change);
  }

  Payload as(Change said) {
    return new Payload(json, schema, event, depth, keyed, envelopes, said);
  }

  /** An object with nothing in it, for which the envelope or Kafka may still have a key. */
  Payload emptied() {
    return part("{}".getBytes(UTF_8), ConnectSchema.NONE);
  }
}
