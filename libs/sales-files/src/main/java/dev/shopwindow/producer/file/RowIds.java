package dev.shopwindow.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.text.internal.Digests;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Gives each sale an id from its row's content and its rank among the identical rows of its file.
 * So a row that is sent again is a repeat, and two identical rows of one file are not. Ids are on
 * users' topics: what goes into one must never change.
 */
final class RowIds {
  /** Begins an id that still lacks its rank. A cell's text never begins with it. */
  private static final String UNRANKED = "\0";

  private static final Set<String> ROW_NUMBERS = Set.of("", "#", "row", "index", "unnamed: 0");

  private final int file;
  private final OptionalInt ownIds;
  private final IntPredicate isContent;

  RowIds(SurveyedTable table, int file) {
    Mapping mapping = table.layout().mapping();
    this.file = file;
    List<String> names =
        mapping.header().cells().stream().map(cell -> Names.fold(cell.text())).toList();
    // In an export, an event's id may be that of a concert.
    this.ownIds =
        names.contains("transactiontimestamp") && names.contains("eventid")
            ? OptionalInt.of(names.indexOf("eventid"))
            : OptionalInt.empty();
    boolean numbered =
        mapping.header().line() > 0
            && ROW_NUMBERS.contains(mapping.header().cell(0).text().toLowerCase(Locale.ROOT));
    int order = mapping.columns().getOrDefault(Role.ORDER, -1);
    List<Integer> statuses = table.statuses().columns();
    // A status changes from one export to the next. In a known export the order tells enough.
    this.isContent =
        table.layout().export() != null && order >= 0
            ? column -> column == order
            : column ->
                column == order
                    || !((numbered && column == 0)
                        || mapping.columns().containsValue(column)
                        || statuses.contains(column));
  }

  /** The sale with the id that its record has, or else with one that {@link Ranks} is to finish. */
  Sale identify(Sale sale, Row row) {
    Cell own = ownIds.isPresent() ? row.cell(ownIds.getAsInt()) : Cell.EMPTY;
    try {
      if (!own.isEmpty() && own.kind() != Cell.Kind.UNUSABLE) {
        return sale.withEventId(
            own.kind() == Cell.Kind.NUMBER ? Ids.ofNumber(own.text()) : own.text());
      }
    } catch (BadValue noId) {
      // Then it is content like any other.
    }
    // The sale by value and the other cells in any order, so that another export of it is the same.
    MessageDigest content = Digests.sha256();
    content.update(SaleEncoder.encode(sale));
    IntStream.range(0, row.cells().size())
        .filter(isContent)
        .mapToObj(column -> row.cell(column).text())
        .filter(text -> !text.isEmpty())
        .sorted()
        .forEach(text -> content.update((text.length() + ":" + text).getBytes(UTF_8)));
    return sale.withEventId(
        UNRANKED + HexFormat.of().formatHex(content.digest(), 0, Long.BYTES) + file);
  }

  /**
   * Takes sales in time order. Identical rows have one time, so it need not remember earlier ones.
   */
  static final class Ranks implements UnaryOperator<Sale> {
    private Instant time = Instant.MIN;
    private Occurrences seen = new Occurrences();

    @Override
    public Sale apply(Sale sale) {
      String id = sale.eventId();
      if (id == null || !id.startsWith(UNRANKED)) {
        return sale;
      }
      if (!sale.transactionTimestamp().equals(time)) {
        time = sale.transactionTimestamp();
        seen = new Occurrences();
      }
      String content = id.substring(1, 17);
      int rank =
          seen.add(HexFormat.fromHexDigitsToLong(content) + Integer.parseInt(id.substring(17)));
      return sale.withEventId(content + "-" + rank);
    }
  }
}
