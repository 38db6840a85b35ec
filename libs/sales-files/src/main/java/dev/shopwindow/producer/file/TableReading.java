package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.rows.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a table once, and books each row: a sale, left out, unreadable, or part of the frame. */
final class TableReading {
  private static final class Remark {
    private final long firstLine;
    private long rows;

    Remark(long firstLine) {
      this.firstLine = firstLine;
    }
  }

  private final SurveyedTable table;
  private final RowSource source;
  private final Books books;
  private final Warnings warnings;
  private final RowRouter router;
  private final TotalsRows totals;
  private final OrderTotals orders;
  private final Map<String, Remark> remarks = new LinkedHashMap<>();

  TableReading(RowRouter router, Warnings warnings) {
    this.table = router.table();
    this.source = table.head().source();
    this.books = router.books();
    this.warnings = warnings;
    this.router = router;
    this.totals = new TotalsRows(table.reader());
    this.orders =
        new OrderTotals(
            table.reader(),
            table.keys(),
            table.orders().likelyOrderColumn(),
            this::book,
            this::remark);
  }

  void run() throws IOException {
    // Sorting a file by its lines moves the header, and the sales above it must not vanish.
    table.head().title().stream()
        .filter(table.reader()::canRead)
        .forEach(row -> badRow(row, "it stands above the header"));

    List<Integer> carried = new ArrayList<>(table.statuses().columnsOfTheOrder());
    if (table.orders().hasTotal()) {
      Stream.of(Role.TOTAL, Role.REFUND)
          .filter(table.layout().mapping()::has)
          .map(table.layout()::column)
          .forEach(carried::add);
    }
    table
        .body()
        .forEach(
            "Reading",
            new CarryDown(
                table.layout().mapping(), table.keys(), carried, table.orders().deductions()),
            this::read);
    orders.flush();

    warnings.endOfTable(source.name());
    remarks.forEach(
        (text, remark) ->
            warnings.always(
                "%s%s: %s."
                    .formatted(
                        source.place(remark.firstLine),
                        remark.rows == 1 ? "" : " and " + Figures.count(remark.rows - 1) + " more",
                        text)));
    table
        .statuses()
        .filter()
        .notes()
        .forEach(note -> warnings.always(source.name() + ": " + note + "."));
  }

  private void read(Row row) {
    Set<String> noticed = new LinkedHashSet<>();
    try {
      table.body().check(row, noticed::add);
      Sale sale = table.reader().read(row, noticed::add);
      if (totals.isDatedTotal(row, noticed::add)) {
        totalsRow(row);
        return;
      }
      router.check(row, sale);
      Entry entry =
          new Entry(row, sale, table.reader().money().refund(row), table.statuses().judge(row));
      noticed.forEach(text -> remark(row, text));
      if (table.orders().hasTotal()) {
        orders.add(entry);
      } else {
        book(entry);
      }
    } catch (BadRow bad) {
      noSale(row, String.valueOf(bad.getMessage()));
    }
  }

  private void noSale(Row row, String why) {
    if (DataRows.isFrame(row) || table.body().repeatsTheTop(row)) {
      books.addOtherRow();
      return;
    }
    if (mayBeATotal(row)) {
      totalsRow(row);
      return;
    }
    // A payment that failed may well lack its date or money.
    RowOutcome verdict = table.body().fits(row) ? table.statuses().judge(row) : RowOutcome.SALE;
    if (verdict.isLeftOut()) {
      router.leaveOut(row, List.of(), verdict);
    } else {
      badRow(row, why);
    }
  }

  private boolean mayBeATotal(Row row) {
    Mapping mapping = table.layout().mapping();
    if (mapping.cell(row, mapping.day()).isEmpty()) {
      orders.flush();
    }
    return totals.isUndatedTotal(row);
  }

  private void book(Entry entry) {
    Sale sale = entry.counted();
    totals.add(sale, !entry.verdict().isLeftOut());
    if (entry.verdict().isLeftOut()) {
      router.leaveOut(entry.row(), List.of(sale), entry.verdict());
      return;
    }
    List<Sale> sales =
        entry.refundAsSale().map(refund -> List.of(sale, refund)).orElse(List.of(sale));
    router.addSales(entry.row(), sales, entry.verdict(), text -> remark(entry.row(), text));
  }

  private void totalsRow(Row row) {
    orders.flush();
    books.addOtherRow();
    warnings.totalsRow(source.place(row.line()) + ": " + totals.take(row));
  }

  private void badRow(Row row, String why) {
    router.addUnreadable(row, text -> remark(row, text));
    warnings.badRow(source.place(row.line()), why);
  }

  private void remark(Row row, String text) {
    remarks.computeIfAbsent(text, unused -> new Remark(row.line())).rows++;
  }
}
