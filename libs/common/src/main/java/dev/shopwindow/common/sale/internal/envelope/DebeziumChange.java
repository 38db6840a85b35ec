package dev.shopwindow.common.sale.internal.envelope;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Printable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A change to a table's row. The old row is retracted and the new one counts, so the totals follow
 * the table.
 */
final class DebeziumChange implements Envelope {
  private static final String BEFORE = "before";
  private static final String AFTER = "after";

  /** Where a change is in the log of PostgreSQL, MySQL, SQL Server or Oracle. */
  private static final List<String> POSITION =
      List.of("lsn", "file", "pos", "row", "change_lsn", "event_serial_no", "scn", "rs_id", "ssn");

  @Override
  public Set<String> names() {
    return Set.of("op", BEFORE, AFTER, "source");
  }

  @Override
  public Set<String> marks() {
    return Set.of("op");
  }

  @Override
  public Optional<List<Reading>> open(
      Members members, Payload payload, Function<Payload, List<Reading>> inside) {
    Optional<String> operation =
        members
            .text("op")
            .or(() -> Optional.ofNullable(payload.event()).map(CloudEvent.Attributes::operation));
    if (operation.isEmpty() || !(members.has(BEFORE) || members.has(AFTER))) {
      return Optional.empty();
    }
    Function<String, List<Reading>> row =
        side ->
            members
                .json(side)
                .map(json -> inside.apply(payload.inner(json, payload.schema().of(side))))
                .orElse(
                    List.of(
                        new Rejection(
                            Rejection.Reason.MISSING_FIELD, "Debezium's " + side + " is missing")));
    return Optional.of(
        switch (operation.get()) {
          case "r" -> ofASnapshot(row.apply(AFTER), members, payload);
          case "c" -> identify(row.apply(AFTER), members, payload);
          case "u" ->
              identify(update(row.apply(BEFORE), row.apply(AFTER), members), members, payload);
          case "d" -> identify(delete(row.apply(BEFORE)), members, payload);
          default ->
              List.of(
                  new Rejection(
                      Rejection.Reason.BAD_FIELD,
                      "Debezium's op "
                          + Printable.quoted(operation.get())
                          + " names no row. For the totals to follow, use DELETE in place of TRUNCATE"));
        });
  }

  /** A snapshot that is cut short starts over. Two equal rows are one, if the table has a key. */
  private static List<Reading> ofASnapshot(
      List<Reading> readings, Members change, Payload payload) {
    byte[] row = change.json(AFTER).orElse(new byte[0]);
    boolean hasKey =
        payload.keyed() || payload.event() != null || Members.of(row, Set.of("id")).has("id");
    return EventIds.give(
        readings, EventIds.digestOf(row), sale -> hasKey && sale.eventId() == null);
  }

  /**
   * An old row that is whole and lacks a value was never counted, as an order before it is paid.
   */
  private static List<Reading> update(List<Reading> before, List<Reading> after, Members change) {
    List<Reading> retractions = retractionsOf(before);
    if (retractions.isEmpty()) {
      Members old = Members.of(change.json(BEFORE).orElse(new byte[0]), Set.of());
      boolean lacksAValue =
          before.get(0) instanceof Rejection why && why.reason() == Rejection.Reason.MISSING_FIELD;
      if (!lacksAValue
          || old.filled() <= 1
          || old.size() < Members.of(change.json(AFTER).orElse(new byte[0]), Set.of()).size()) {
        return withoutOldRow("update");
      }
    }
    return Stream.concat(retractions.stream(), after.stream()).toList();
  }

  /** Where it has only the key, Debezium fills the other columns with null or zero. */
  private static List<Reading> delete(List<Reading> before) {
    List<Reading> retractions = retractionsOf(before);
    return retractions.stream().anyMatch(each -> ((Sale) each).totalCost().signum() != 0)
        ? retractions
        : withoutOldRow("delete");
  }

  /** Debezium gives a time that it does not have as 1970. */
  private static List<Reading> retractionsOf(List<Reading> row) {
    return row.stream()
        .filter(
            each -> each instanceof Sale sale && !sale.transactionTimestamp().equals(Instant.EPOCH))
        .<Reading>map(sale -> ((Sale) sale).retracted())
        .toList();
  }

  private static List<Reading> withoutOldRow(String change) {
    return List.of(
        new Rejection(
            Rejection.Reason.MISSING_FIELD,
            "a Debezium "
                + change
                + " has no money to take back in its old row, so it changes no total. To send whole rows, PostgreSQL needs ALTER TABLE ... REPLICA IDENTITY FULL, and MySQL binlog_row_image=FULL"));
  }

  /**
   * Debezium resends changes after a crash. A row's own id cannot tell those from a change back to
   * an earlier value.
   */
  private static List<Reading> identify(List<Reading> readings, Members change, Payload payload) {
    Members source = Members.of(change.json("source").orElse(new byte[0]), Set.copyOf(POSITION));
    String position =
        POSITION.stream()
            .flatMap(name -> source.text(name).stream())
            .collect(Collectors.joining(":"));
    if (position.isEmpty() && (payload.event() == null || payload.event().id() == null)) {
      return readings.stream()
          .map(each -> each instanceof Sale sale ? sale.withEventId(null) : each)
          .toList();
    }
    // One position may have several rows.
    byte[] row = change.json(AFTER).or(() -> change.json(BEFORE)).orElse(new byte[0]);
    String place = position.isEmpty() ? requireNonNull(payload.event()).id() : position;
    return EventIds.give(readings, place + "/" + EventIds.digestOf(row), sale -> true);
  }
}
