package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.read.Listing;
import dev.shopwindow.consumer.read.internal.Columns;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A line for each sale or rejection of a sample. */
final class ItemListing {
  private ItemListing() {}

  static Listing<RecordSample.Read> of(ZoneId zone) {
    Columns<RecordSample.Read> columns =
        new Columns<RecordSample.Read>()
            .text("Partition:offset", read -> read.place().key())
            .text(
                "Sold (" + zone + ")",
                cell(sale -> Figures.time(sale.transactionTimestamp(), zone)))
            .text("Shop", cell(sale -> Printable.cut(sale.shopId(), 30)))
            .text(
                "Product", cell(sale -> Printable.cut(Objects.toString(sale.productId(), ""), 30)))
            .text("Quantity", cell(sale -> Figures.decimal(sale.amount())))
            .text("Total", cell(sale -> Figures.money(sale.totalCost(), sale.currency())))
            .text("Remark", read -> remarkOn(read, zone))
            .field("partition", read -> read.place().partition())
            .field("offset", read -> read.place().offset())
            .field("item", read -> read.place().item())
            .field("transactionTimestamp", field(Sale::transactionTimestamp))
            .field("shopId", field(Sale::shopId))
            .field("productId", field(Sale::productId))
            .field("amount", field(Sale::amount))
            .field("totalCost", field(Sale::totalCost))
            .field("currency", field(Sale::currency))
            .field("eventId", field(Sale::eventId))
            .field("retraction", field(Sale::retraction))
            .field("reason", read -> read.reading() instanceof Rejection why ? why.reason() : null)
            .field("detail", read -> read.reading() instanceof Rejection why ? why.detail() : null)
            .field("saleKey", read -> read.key() == null ? null : read.key().name())
            .field("saleVersion", read -> read.key() == null ? null : versionOf(read.key()))
            .field("removal", read -> read.isRemoval() ? true : null);
    return columns.listing("records", columns::fieldsOf);
  }

  private static String remarkOn(RecordSample.Read read, ZoneId zone) {
    SaleKey key = read.key();
    if (read.reading() instanceof Rejection why) {
      if (key != null) {
        return "removes " + inWords(key, zone) + ": " + why.detail();
      }
      return (RecordSample.isAFault(why) ? "rejected, " : "") + why.reason() + ": " + why.detail();
    }
    if (key != null) {
      return inWords(key, zone);
    }
    Sale sale = (Sale) read.reading();
    if (sale.retraction()) {
      return "takes a sale back";
    }
    return sale.eventId() == null ? "" : "id " + Printable.cut(sale.eventId(), 40);
  }

  private static String inWords(SaleKey key, ZoneId zone) {
    Object version = versionOf(key);
    return "key "
        + Printable.cut(key.name(), 40)
        + (version == null
            ? ""
            : ", version "
                + (version instanceof Instant time ? Figures.time(time, zone) : version));
  }

  /** A whole number, or a time, which a key holds as epoch seconds with decimals. */
  private static @Nullable Object versionOf(SaleKey key) {
    BigDecimal version = key.version();
    return version == null || version.scale() == 0
        ? version
        : Instant.ofEpochSecond(
            version.longValue(), version.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }

  private static Function<RecordSample.Read, String> cell(Function<Sale, String> text) {
    return read -> read.reading() instanceof Sale sale ? text.apply(sale) : "";
  }

  private static Function<RecordSample.Read, @Nullable Object> field(
      Function<Sale, @Nullable Object> value) {
    return read -> read.reading() instanceof Sale sale ? value.apply(sale) : null;
  }
}
