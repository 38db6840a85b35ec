package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.layout.Layout;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a sale of a row, in the way that the whole columns of its table call for. */
record SaleReader(Layout layout, SaleTimes times, SaleMoney money, SaleCurrencies currencies) {
  private static final Pattern RESHAPED_ID =
      Pattern.compile("\\d+\\.0|\\d([.,]\\d+)?E\\+\\d+|[０-９]+");
  private static final Set<String> SPREADSHEET_ERRORS =
      Set.of("#N/A", "#REF!", "#VALUE!", "#NAME?");

  List<String> notes() {
    return Stream.of(money.notes(), currencies.notes(), times.notes())
        .flatMap(List::stream)
        .toList();
  }

  /** Throws {@link BadRow}. {@code remark} hears of what is read, but deserves a look. */
  Sale read(Row row, Consumer<String> remark) {
    Instant time = times.read(row, remark);
    String shop = shop(row, remark);
    Cell named = layout.mapping().cell(row, Role.PRODUCT);
    String product =
        named.isEmpty()
            ? null
            : BadRow.unlessReadable(Role.PRODUCT, named, cell -> id(cell, remark));
    BigDecimal quantity = money.quantity(row);
    try {
      return new Sale(
          time,
          shop,
          product,
          quantity,
          money.total(row, quantity, remark),
          currencies.of(row, remark),
          null);
    } catch (BadValue e) {
      throw new BadRow("the time or total " + e.getMessage());
    }
  }

  boolean canRead(Row row) {
    try {
      read(row, remark -> {});
      return true;
    } catch (BadRow noSale) {
      return false;
    }
  }

  @Nullable String shopOrNull(Row row) {
    try {
      return shop(row, remark -> {});
    } catch (BadRow unknown) {
      return null;
    }
  }

  private String shop(Row row, Consumer<String> remark) {
    if (layout.mapping().shop() != null) {
      return layout.mapping().shop();
    }
    Cell named = layout.mapping().cell(row, Role.SHOP);
    if (named.isEmpty() && layout.export() != null) {
      // A web order has no till.
      return layout.export().shop();
    }
    if (isAnError(named)) {
      throw new BadRow("the shop " + Printable.quoted(named.text()) + " is a spreadsheet's error");
    }
    return BadRow.unlessReadable(Role.SHOP, named, cell -> id(cell, remark));
  }

  static boolean isAnError(Cell cell) {
    return SPREADSHEET_ERRORS.contains(cell.text());
  }

  static void checkLetters(Cell cell) {
    if (cell.text().indexOf('\uFFFD') >= 0) {
      throw new BadValue(cell.text(), "has a letter in another encoding; see --encoding");
    }
  }

  private static String id(Cell cell, Consumer<String> remark) {
    if (cell.kind() == Cell.Kind.NUMBER) {
      return Ids.ofNumber(cell.text());
    }
    checkLetters(cell);
    if (RESHAPED_ID.matcher(cell.text()).matches()) {
      remark.accept("an id is an oddly written number, and is kept as typed: 7.0 is not 7");
    }
    // macOS writes ö as two characters, which would make a second shop of the same name.
    return Ids.checked(Normalizer.normalize(cell.text(), Normalizer.Form.NFC));
  }
}
