package dev.shopwindow.common.sale.internal.envelope;

import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.internal.fields.Finding;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A row that Debezium's ExtractNewRecordState has unwrapped. Without a key or its old values, a
 * change would count as one more sale.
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
  public Optional<List<Finding>> open(
      Members members, Payload payload, Function<Payload, List<Finding>> inside) {
    String operation = members.text(OPERATION).orElse("").replace("\"", "");
    boolean deleted = operation.equals("d") || members.text(DELETED).orElse("").equals("true");
    if (payload.change() != Payload.Change.NONE || (!deleted && !operation.equals("u"))) {
      return Optional.empty();
    }
    List<Finding> row =
        inside.apply(payload.as(deleted ? Payload.Change.DELETED : Payload.Change.UPDATED));
    return Optional.of(
        Finding.anyHasAKey(row)
            ? row
            : Finding.rejected(
                Rejection.Reason.BAD_FIELD,
                "a flattened Debezium "
                    + (deleted ? "delete" : "update")
                    + " corrects no total. Give --field key=, or remove ExtractNewRecordState from the connector's transforms"));
  }

  @Override
  public boolean mayBeASale() {
    return true;
  }
}
