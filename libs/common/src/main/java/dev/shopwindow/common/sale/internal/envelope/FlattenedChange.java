package dev.shopwindow.common.sale.internal.envelope;

import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A row that Debezium's ExtractNewRecordState has unwrapped. Without its old values, a change would
 * count as one more sale.
 */
final class FlattenedChange implements Envelope {
  private static final String OPERATION = "__op";
  private static final String DELETED = "__deleted";

  @Override
  public Set<String> names() {
    return Set.of(OPERATION, DELETED);
  }

  @Override
  public Set<String> marks() {
    return names();
  }

  @Override
  public Optional<List<Reading>> open(
      Members members, Payload payload, Function<Payload, List<Reading>> inside) {
    String operation = members.text(OPERATION).orElse("").replace("\"", "");
    boolean deleted = operation.equals("d") || members.text(DELETED).orElse("").equals("true");
    if (!deleted && !operation.equals("u")) {
      return Optional.empty();
    }
    return Optional.of(
        List.of(
            new Rejection(
                Rejection.Reason.BAD_FIELD,
                "a flattened Debezium "
                    + (deleted ? "delete" : "update")
                    + " corrects no total. Remove ExtractNewRecordState from the connector's transforms")));
  }

  @Override
  public boolean mayBeASale() {
    return true;
  }
}
