package dev.shopwindow.common.sale.internal.envelope;

import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.internal.fields.ConnectSchema;
import dev.shopwindow.common.sale.internal.fields.Finding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Kafka Connect's JSON converter: a payload beside its schema, which has the logical types. */
final class KafkaConnect implements Envelope {
  private static final String SCHEMA = "schema";
  private static final String PAYLOAD = "payload";
  private static final ObjectReader SCHEMAS = new JsonMapper().readerFor(ConnectSchema.class);

  private record Known(ByteBuffer json, ConnectSchema schema) {}

  /** Each record of a topic repeats the same. */
  private volatile Known last = new Known(ByteBuffer.wrap(new byte[0]), ConnectSchema.NONE);

  @Override
  public Set<String> names() {
    return Set.of(SCHEMA, PAYLOAD);
  }

  @Override
  public Set<String> marks() {
    return Set.of(SCHEMA);
  }

  @Override
  public Optional<List<Finding>> open(
      Members members, Payload payload, Function<Payload, List<Finding>> inside) {
    if (members.size() != 2
        || !members.has(SCHEMA)
        || !members.has(PAYLOAD)
        || members.text(SCHEMA).isPresent()) {
      return Optional.empty();
    }
    ConnectSchema schema = members.json(SCHEMA).map(this::parse).orElse(ConnectSchema.NONE);
    return Optional.of(
        members
            .json(PAYLOAD)
            .map(json -> inside.apply(payload.inner(json, schema)))
            .orElse(Finding.rejected(Rejection.Reason.EMPTY, "Kafka Connect's payload is null")));
  }

  private ConnectSchema parse(byte[] json) {
    Known known = last;
    if (!known.json().equals(ByteBuffer.wrap(json))) {
      try {
        known = new Known(ByteBuffer.wrap(json), SCHEMAS.readValue(json));
      } catch (IOException ofAnotherKind) {
        return ConnectSchema.NONE;
      }
      last = known;
    }
    return known.schema();
  }
}
