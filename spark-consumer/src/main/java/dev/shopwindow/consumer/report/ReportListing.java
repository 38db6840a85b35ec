package dev.shopwindow.consumer.report;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.read.Listing;
import dev.shopwindow.consumer.read.internal.Columns;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A report's lines with the fields of a total, the shop giving way to what was asked for. */
record ReportListing(ReportQuery query) {
  Listing<Line> listing(boolean withCurrencies) {
    Grouping grouping = query.grouping();
    String period = query.period().toString();
    String heading = "%S%s (%s)".formatted(period.charAt(0), period.substring(1), query.zone());
    boolean clashes = withCurrencies && grouping.field().equals("currency");
    Columns<Line> columns =
        new Columns<Line>()
            .text(heading, line -> query.period().label(line.period().windowStart(), query.zone()))
            .text(Printable.of(grouping.heading()), this::label)
            .money("Total", line -> line.sum().totalCost(), Line::currency)
            .number("Sales", line -> BigDecimal.valueOf(line.sum().count()))
            .number("Units", line -> line.sum().units())
            .field("windowStart", line -> line.period().windowStart())
            .field("windowEnd", line -> line.period().windowEnd())
            .field(clashes ? "shop.currency" : grouping.field(), Line::key)
            .field("totalCost", line -> line.sum().totalCost())
            .field("count", line -> line.sum().count())
            .field("units", line -> line.sum().units());
    if (grouping.shops().rows().keySet().stream().anyMatch(shop -> nameOf(shop).isPresent())) {
      columns.field("shopName", line -> nameOf(line.key()).orElse(null));
    }
    if (withCurrencies) {
      columns.field("currency", Line::currency);
    }
    return columns.listing("matching sales", columns::fieldsOf);
  }

  private String label(Line line) {
    return Objects.toString(line.key(), "(none)")
        + nameOf(line.key()).map(name -> " " + name).orElse("");
  }

  private Optional<String> nameOf(@Nullable String key) {
    return Optional.ofNullable(key)
        .filter(unused -> query.grouping().kind() == Grouping.Kind.SHOP)
        .flatMap(query.grouping().shops()::nameOf);
  }
}
