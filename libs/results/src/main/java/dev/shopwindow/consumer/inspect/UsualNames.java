package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.sale.internal.fields.PathRole;
import dev.shopwindow.producer.file.internal.vocabulary.Term;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import java.util.List;
import java.util.stream.Stream;

/**
 * The names that events give to a sale's fields: those of exports' columns, and a few more. Earlier
 * ones fit better.
 */
final class UsualNames {
  private UsualNames() {}

  static List<String> of(PathRole role) {
    return switch (role) {
      case KEY, VERSION -> List.of();
      case TIME -> join(columns("TIME"), words("placedat orderedat occurredat"), columns("DATE"));
      case SHOP ->
          join(columns("SHOP"), words("merchantid merchant sellerid venueid restaurantid"));
      case PRODUCT -> columns("PRODUCT");
      case QUANTITY -> join(columns("QUANTITY"), words("count"));
      case TOTAL ->
          join(
              words(
                  "totalcost total totalamount amounttotal totalprice totalmoneyamount grandtotal paid"),
              columns("TOTAL"),
              words("amount amountvalue"));
      case CENTS ->
          words(
              "totalcents totalincents amountcents amountincents amountminor totalminor cents centamount minorunits");
      case PRICE -> join(columns("PRICE"), words("priceamount unitpriceamount pricevalue"));
      case CURRENCY -> columns("CURRENCY");
      case ID -> words("eventid id uuid messageid");
    };
  }

  /** These are ids only where an order's lines are told apart by their position. */
  static List<String> ofOrders() {
    return join(
        of(PathRole.ID),
        words("transactionid orderid orderno ordernumber receiptid receiptno receipt no number"));
  }

  private static List<String> columns(String role) {
    return Term.of(dev.shopwindow.producer.file.columns.Role.valueOf(role)).stream()
        .flatMap(term -> Vocabulary.namesOf(term).stream())
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> words(String words) {
    return List.of(words.split(" ", -1));
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  private static List<String> join(List<String>... lists) {
    return Stream.of(lists).flatMap(List::stream).toList();
  }
}
