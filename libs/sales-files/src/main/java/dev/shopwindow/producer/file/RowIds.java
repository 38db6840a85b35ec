package dev.shopwindow.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.text.internal.Digests;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.layout.ColumnLookup;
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
  private final boolean makesIds;
  private final OptionalInt ownIds;
  private final boolean isOfAWholeObject;
  private final IntPredicate isContent;
  private long object;
  private int position;

  /** Unless it {@code makesIds}, a sale has only the id that the user has mapped. */
  RowIds(SurveyedTable table, int file, boolean makesIds) {
    Mapping mapping = table.layout().mapping();
    ColumnLookup columns = table.layout().columns();
    this.file = file;
    this.makesIds = makesIds;
    OptionalInt mapped = table.mappedIds();
    this.ownIds = mapped.isPresent() || !makesIds ? mapped : eventIdsOf(mapping);
    this.isOfAWholeObject =
        mapped.isPresent() && columns.hasAList() && !columns.isInList(mapped.getAsInt());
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

  private static OptionalInt eventIdsOf(Mapping mapping) {
    List<String> names =
        mapping.header().cells().stream().map(cell -> Names.fold(cell.text())).toList();
    // In an export, an event's id may be that of a concert.
    return names.contains("transactiontimestamp") && names.contains("eventid")
        ? OptionalInt.of(names.indexOf("eventid"))
        : OptionalInt.empty();
  }

  /** The column whose ids are sent, if there is one. */
  List<Integer> columns() {
    return ownIds.stream().boxed().toList();
  }

  /** The sale with the id that its row has, if any. */
  Sale withOwnId(Sale sale, Row row) {
    Cell own = ownIds.isPresent() ? row.cell(ownIds.getAsInt()) : Cell.EMPTY;
    if (own.isEmpty() || own.kind() == Cell.Kind.UNUSABLE) {
      return sale;
    }
    try {
      String id = own.kind() == Cell.Kind.NUMBER ? Ids.ofNumber(own.text()) : own.text();
      return sale.withEventId(isOfAWholeObject ? id + "#" + position : id);
    } catch (BadValue noId) {
      return sale;
    }
  }

  /**
   * Call it for each row, sale or not. As on the topic, an item has its order's id and its
   * position.
   */
  void moveTo(Row row) {
    position = row.object() == object ? position + 1 : 1;
    object = row.object();
  }

  /** The sale with the id that its row has, or else with one that {@link Ranks} is to finish. */
  Sale identify(Sale sale, Row row) {
    Sale identified = withOwnId(sale, row);
    if (identified.eventId() != null || !makesIds) {
      return identified;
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
