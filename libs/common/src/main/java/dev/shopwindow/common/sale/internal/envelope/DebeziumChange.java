package dev.shopwindow.common.sale.internal.envelope;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.sale.internal.fields.Finding;
import dev.shopwindow.common.text.Printable;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A change to a table's row. With a key, the new row is the sale's newest state. Without one, the
 * old row is retracted and the new one counts. Either way the totals follow the table.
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
  public Optional<List<Finding>> open(
      Members members, Payload payload, Function<Payload, List<Finding>> inside) {
    Optional<String> operation =
        members
            .text("op")
            .or(() -> Optional.ofNullable(payload.event()).map(CloudEvent.Attributes::operation));
    if (operation.isEmpty() || !(members.has(BEFORE) || members.has(AFTER))) {
      return Optional.empty();
    }
    var rows = new Rows(members, payload, inside);
    return Optional.of(
        switch (operation.get()) {
          case "r" -> ofASnapshot(rows.read(AFTER), members, payload);
          case "c" -> identify(rows.read(AFTER), members, payload);
          case "u" -> identify(update(rows), members, payload);
          case "d" -> identify(delete(rows.deleted()), members, payload);
          default ->
              Finding.rejected(
                  Rejection.Reason.BAD_FIELD,
                  "Debezium's op "
                      + Printable.quoted(operation.get())
                      + " names no row. For the totals to follow, use DELETE in place of TRUNCATE");
        });
  }

  /** The old and the new row of one change. */
  private record Rows(Members change, Payload payload, Function<Payload, List<Finding>> inside) {
    List<Finding> read(String side) {
      return of(side)
          .map(inside)
          .orElse(
              Finding.rejected(
                  Rejection.Reason.MISSING_FIELD, "Debezium's " + side + " is missing"));
    }

    /** A removal for each key of the old row. If it has none, what the row holds. */
    List<Finding> deleted() {
      return inside.apply(of(BEFORE).orElse(payload.emptied()).as(Payload.Change.DELETED));
    }

    /** The same for the new row, which shows its keys even if nothing else of it can be read. */
    List<Finding> keysOfNewRow() {
      return inside.apply(of(AFTER).orElse(payload.emptied()).as(Payload.Change.DELETED));
    }

    private Optional<Payload> of(String side) {
      return change.json(side).map(json -> payload.inner(json, payload.schema().of(side)));
    }
  }

  /** A snapshot that is cut short starts over. Two equal rows are one, if the table has a key. */
  private static List<Finding> ofASnapshot(
      List<Finding> readings, Members change, Payload payload) {
    byte[] row = change.json(AFTER).orElse(new byte[0]);
    boolean hasKey =
        payload.keyed() || payload.event() != null || Members.of(row, Set.of("id")).has("id");
    return EventIds.give(
        readings, EventIds.digestOf(row), sale -> hasKey && sale.eventId() == null);
  }

  private static List<Finding> update(Rows rows) {
    List<Finding> after = rows.read(AFTER);
    if (Finding.anyHasAKey(after)) {
      Set<String> kept =
          after.stream()
              .map(Finding::key)
              .filter(Objects::nonNull)
              .map(SaleKey::name)
              .collect(Collectors.toSet());
      // The update may have changed the columns of which the key is made, or have filled them.
      List<Finding> old = rows.deleted();
      return Stream.of(
              old.stream()
                  .filter(each -> each.key() != null && !kept.contains(each.key().name()))
                  .toList(),
              retractionsOf(old),
              after)
          .flatMap(List::stream)
          .toList();
    }
    boolean isUnreadableState =
        after.get(0).reading() instanceof Rejection && Finding.anyHasAKey(rows.keysOfNewRow());
    return isUnreadableState ? after : retractAndCount(rows.read(BEFORE), after, rows.change());
  }

  /**
   * An old row that is whole and lacks a value was never counted, as an order before it is paid.
   * Nor was one that fails the filter.
   */
  private static List<Finding> retractAndCount(
      List<Finding> before, List<Finding> after, Members change) {
    List<Finding> retractions = retractionsOf(before);
    if (retractions.isEmpty()) {
      Members old = Members.of(change.json(BEFORE).orElse(new byte[0]), Set.of());
      boolean wasNoSale =
          before.get(0).isRejectedAs(Rejection.Reason.MISSING_FIELD)
              || before.get(0).isRejectedAs(Rejection.Reason.FILTERED);
      if (!wasNoSale
          || old.filled() <= 1
          || old.size() < Members.of(change.json(AFTER).orElse(new byte[0]), Set.of()).size()) {
        return withoutOldRow("update");
      }
    }
    return Stream.concat(retractions.stream(), after.stream()).toList();
  }

  /** Where it has only the key, Debezium fills the other columns with null or zero. */
  private static List<Finding> delete(List<Finding> before) {
    if (before.stream().allMatch(each -> each.isRejectedAs(Rejection.Reason.FILTERED))) {
      return before;
    }
    List<Finding> retractions = retractionsOf(before);
    return retractions.stream().anyMatch(each -> ((Sale) each.reading()).totalCost().signum() != 0)
        ? retractions
        : withoutOldRow("delete");
  }

  /** Debezium gives a time that it does not have as 1970. */
  private static List<Finding> retractionsOf(List<Finding> row) {
    return row.stream()
        .filter(
            each ->
                each.key() == null
                    && each.reading() instanceof Sale sale
                    && !sale.transactionTimestamp().equals(Instant.EPOCH))
        .map(each -> each.map(Sale::retracted))
        .toList();
  }

  private static List<Finding> withoutOldRow(String change) {
    return Finding.rejected(
        Rejection.Reason.MISSING_FIELD,
        "a Debezium "
            + change
            + " has no money to take back in its old row, so it changes no total. Give --field key=, or send whole rows: PostgreSQL needs ALTER TABLE ... REPLICA IDENTITY FULL, and MySQL binlog_row_image=FULL");
  }

  /**
   * Debezium resends changes after a crash. A row's own id cannot tell those from a change back to
   * an earlier value.
   */
  private static List<Finding> identify(List<Finding> readings, Members change, Payload payload) {
    Members source = Members.of(change.json("source").orElse(new byte[0]), Set.copyOf(POSITION));
    String position =
        POSITION.stream()
            .flatMap(name -> source.text(name).stream())
            .collect(Collectors.joining(":"));
    if (position.isEmpty() && (payload.event() == null || payload.event().id() == null)) {
      return readings.stream().map(each -> each.map(sale -> sale.withEventId(null))).toList();
    }
    // One position may have several rows.
    byte[] row = change.json(AFTER).or(() -> change.json(BEFORE)).orElse(new byte[0]);
    String place = position.isEmpty() ? requireNonNull(payload.event()).id() : position;
    return EventIds.give(readings, place + "/" + EventIds.digestOf(row), sale -> true);
  }
}
