package dev.shopwindow.common.sale.internal.envelope;

import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.internal.fields.Finding;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A CloudEvent, in structured or binary mode. Its name and time serve where its data has none. */
final class CloudEvent implements Envelope {
  /**
   * What an event says of its data.
   *
   * @param id its source and id, which name it only together
   * @param operation what Debezium has moved out of the data
   */
  record Attributes(@Nullable String id, @Nullable String time, @Nullable String operation) {}

  @Override
  public Set<String> names() {
    return Set.of("specversion", "source", "id", "time", "data", "data_base64", "iodebeziumop");
  }

  @Override
  public Set<String> marks() {
    return Set.of("specversion");
  }

  @Override
  public Optional<List<Finding>> open(
      Members members, Payload payload, Function<Payload, List<Finding>> inside) {
    if (!members.has("specversion")) {
      return Optional.empty();
    }
    Optional<byte[]> data =
        members.json("data").or(() -> members.text("data_base64").flatMap(CloudEvent::decode));
    if (data.isEmpty()) {
      // Its attributes alone may show that it is no sale.
      List<Finding> ofNothing = inside.apply(payload.emptied());
      return Optional.of(
          ofNothing.get(0).isRejectedAs(Rejection.Reason.FILTERED)
              ? ofNothing
              : Finding.rejected(
                  Rejection.Reason.MISSING_FIELD, "the CloudEvent's data is missing"));
    }
    String id =
        members.text("id").map(own -> members.text("source").orElse("") + " " + own).orElse(null);
    var event =
        new Attributes(
            id, members.text("time").orElse(null), members.text("iodebeziumop").orElse(null));
    List<Finding> readings =
        inside.apply(payload.inner(data.get(), payload.schema().of("data")).in(event));
    return Optional.of(
        id == null ? readings : EventIds.give(readings, id, sale -> sale.eventId() == null));
  }

  private static Optional<byte[]> decode(String base64) {
    try {
      return Optional.of(Base64.getDecoder().decode(base64));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }
}
