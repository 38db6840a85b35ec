package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.OrderRow.Kind;
import dev.shopwindow.producer.file.RowKeys.OrderName;
import dev.shopwindow.producer.file.rows.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Sends a table's rows on their way: one with a key to its order, and any other to the records. */
record RowRouter(
    SurveyedTable table,
    int file,
    RowIds ids,
    KeyedOrders orders,
    LoadRecords records,
    Books books) {

  /** A row whose version cannot be read may be of the newest state. */
  private static final BigDecimal HIGHEST_VERSION = BigDecimal.valueOf(Long.MAX_VALUE);

  /** Throws {@link BadRow} if the row has a key or a version that cannot be read. */
  void check(Row row, Sale sale) {
    if (table.keys().nameOf(row, sale.shopId()) != null) {
      table.keys().versionOf(row);
    }
  }

  /** {@code sales} are the row's sale, and perhaps what its refund column takes back. */
  void addSales(Row row, List<Sale> sales, RowOutcome verdict, Consumer<String> remark) {
    ids.moveTo(row);
    String shop = sales.get(0).shopId();
    OrderName name = table.keys().nameOf(row, shop);
    if (name != null) {
      List<Sale> lines = sales.stream().map(sale -> ids.withOwnId(sale, row)).toList();
      orders.add(orderRow(row, name, shop, Kind.SALE, verdict, lines));
      return;
    }
    if (table.keys().isMapped()) {
      remark.accept("it has no key, so it is sent as a sale that no later record can replace");
    }
    books.addRow(sales, verdict);
    sales.forEach(sale -> records.addSale(ids.identify(sale, row)));
  }

  /** {@code sales} is empty if the row's money cannot be read. */
  void leaveOut(Row row, List<Sale> sales, RowOutcome verdict) {
    ids.moveTo(row);
    books.leaveOut(verdict, sales);
    if (table.keys().exist()) {
      Kind kind = table.statuses().isChosen(row) ? Kind.CANCELLED : Kind.NOT_CHOSEN;
      nameOf(row)
          .filter(name -> !name.key().isEmpty())
          .ifPresent(name -> addWithoutSales(row, name, kind));
    }
  }

  void addUnreadable(Row row, Consumer<String> remark) {
    ids.moveTo(row);
    books.addBadRow();
    if (!table.keys().exist()) {
      return;
    }
    boolean hasAnOrder = false;
    for (Row reading : readingsOf(row)) {
      Optional<OrderName> name = nameOf(reading);
      name.ifPresent(order -> addWithoutSales(reading, order, Kind.UNREADABLE));
      hasAnOrder |= name.isPresent();
    }
    if (!hasAnOrder && table.keys().isMapped()) {
      remark.accept("the order of this unreadable row is not known, so one may be sent without it");
    }
  }

  /** Where cells have slipped, the key is wherever a mended row that can be read would have it. */
  private List<Row> readingsOf(Row row) {
    List<Row> mended = table.body().mended(row).filter(table.reader()::canRead).toList();
    return mended.isEmpty() ? List.of(row) : mended;
  }

  private Optional<OrderName> nameOf(Row row) {
    try {
      return Optional.ofNullable(table.keys().nameOf(row, table.reader().shopOrNull(row)));
    } catch (BadRow unknown) {
      return Optional.empty();
    }
  }

  private void addWithoutSales(Row row, OrderName name, Kind kind) {
    String shop = Objects.toString(table.reader().shopOrNull(row), "");
    try {
      orders.add(orderRow(row, name, shop, kind, RowOutcome.SALE, List.of()));
    } catch (BadRow ofTheVersion) {
      if (kind != Kind.NOT_CHOSEN) {
        orders.add(
            new OrderRow(
                name,
                shop,
                file,
                table.keys().objectOf(row),
                HIGHEST_VERSION,
                Kind.UNREADABLE,
                RowOutcome.SALE,
                List.of()));
      }
    }
  }

  private OrderRow orderRow(
      Row row, OrderName name, String shop, Kind kind, RowOutcome verdict, List<Sale> sales) {
    RowKeys keys = table.keys();
    return new OrderRow(
        name, shop, file, keys.objectOf(row), keys.versionOf(row), kind, verdict, sales);
  }
}
