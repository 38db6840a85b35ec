package dev.shopwindow.consumer.inspect;

import dev.shopwindow.producer.file.internal.vocabulary.Meaning;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import java.util.List;
import java.util.regex.Pattern;

/** What a status or an event type says of its sale. */
enum StatusWord {
  SALE,
  /** Such as "created". It is no sale yet if a later state says that it was paid. */
  BEGUN,
  UNPAID,
  /** It has failed, was cancelled, or its money went back. */
  UNDONE,
  REFUNDED,
  /** Not a sale, but the money that went back. */
  REFUND,
  UNKNOWN;

  private static final Pattern VERSION = Pattern.compile("(?i)[./:_-]v?\\d+$");
  private static final Pattern SUBJECT =
      Pattern.compile(
          "^(orders?|payment|sale|transaction|checkout|receipt|wc)(?=.{3})|(?<=.)event$");
  private static final List<String> OF_BEGUN =
      UsualNames.words("created create placed new open opened ordered submitted started initiated");
  private static final List<String> OF_UNPAID =
      UsualNames.words(
          "pending pendingpayment awaitingpayment unpaid notpaid onhold incomplete requirespaymentmethod requiresconfirmation requiresaction");
  private static final List<String> OF_UNDONE = UsualNames.words("trash delete removed error");
  private static final List<String> OF_SALES =
      UsualNames.words("authorized authorised requirescapture partiallypaid");

  static StatusWord of(String value) {
    String verb = verbOf(value);
    Meaning whole = Vocabulary.meaningOf(value);
    if (whole == Meaning.NO_SALE || OF_UNDONE.contains(verb)) {
      return UNDONE;
    }
    if (whole == Meaning.REFUNDED || whole == Meaning.REFUND) {
      return whole == Meaning.REFUND ? REFUND : REFUNDED;
    }
    if (OF_UNPAID.contains(verb) || OF_BEGUN.contains(verb)) {
      return OF_UNPAID.contains(verb) ? UNPAID : BEGUN;
    }
    // The "order" of order.updated does not make it a sale.
    Meaning meaning = isAnEvent(value) ? Vocabulary.meaningOf(verb) : whole;
    return meaning == Meaning.SALE || meaning == Meaning.PARTLY_REFUNDED || OF_SALES.contains(verb)
        ? SALE
        : UNKNOWN;
  }

  /** What has happened: "paid" for com.shop.order.paid.v1, orders/paid and OrderPaid. */
  static String verbOf(String value) {
    String last = VERSION.matcher(value).replaceFirst("").replaceFirst("(?s).*[./:]", "");
    return SUBJECT.matcher(Names.fold(last)).replaceAll("");
  }

  /** Such an event can come any number of times for one sale. */
  static boolean isAnUpdate(String value) {
    return verbOf(value).matches("updated?|changed|modified|corrected|amended|edited");
  }

  /** Whether it also says to what that has happened. */
  static boolean isAnEvent(String value) {
    return !verbOf(value).equals(Names.fold(value));
  }

  /** The "order" of order.paid, and nothing for a plain word. */
  static String familyOf(String value) {
    return value.replaceFirst("(?s)^([^./:]*)[./:].*|.*", "$1");
  }
}
