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
      case KEY -> words("id saleid lineid lineitemid rowid uuid pk");
      case VERSION -> words("version revision rev rowversion orderversion saleversion");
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

  /** These name a whole order, which may come as one record or as a record for each line. */
  static List<String> ofReceipts() {
    return join(columns("ORDER"), words("paymentid no number"));
  }

  static List<String> ofLineNumbers() {
    return words("line lineno linenumber linenum lineindex position");
  }

  /** What differs between the lines of one receipt. */
  static List<String> ofLines() {
    return join(of(PathRole.PRODUCT), ofLineNumbers(), words("description"));
  }

  static List<String> ofChangeTimes() {
    return words(
        "updatedat modifiedat changedat datemodifiedgmt datemodified dateupdated lastmodified lastmodifiedat lastupdated lastupdatedat updatetime updatedtime updatedon modifiedon updated modified");
  }

  static List<String> ofStatuses() {
    return join(names(Term.STATUS), words("state"));
  }

  static List<String> ofTypes() {
    return join(words("event eventname action topic"), names(Term.TYPE)).stream()
        .filter(name -> !name.equals("state"))
        .toList();
  }

  /** These are set where a sale was undone. */
  static List<String> ofFlags() {
    return join(names(Term.VOID_FLAG), names(Term.REFUND_FLAG), words("refunded"));
  }

  private static List<String> names(Term term) {
    return Vocabulary.namesOf(term).stream().flatMap(List::stream).toList();
  }

  private static List<String> columns(String role) {
    return Term.of(dev.shopwindow.producer.file.columns.Role.valueOf(role)).stream()
        .flatMap(term -> names(term).stream())
        .toList();
  }

  static List<String> words(String words) {
    return List.of(words.split(" ", -1));
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  private static List<String> join(List<String>... lists) {
    return Stream.of(lists).flatMap(List::stream).toList();
  }
}
