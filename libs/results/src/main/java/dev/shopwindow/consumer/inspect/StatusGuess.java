package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A field that says what has become of a sale, and the values that the sample has there.
 *
 * @param isAType whether it is named like the type of an event, and not like a status
 */
record StatusGuess(String path, boolean isAType, List<String> values) {
  /** A sample of twenty records often lacks the rare states. */
  private static final List<String> USUALLY_NO_SALE =
      UsualNames.words("canceled cancelled failed pending refunded voided");

  private static final int MAX_VALUES = 40;

  /** A filter has no way to write the others. */
  private static final Pattern WRITABLE = Pattern.compile("[^,;=\\p{C}]{1,100}");

  /** A filter, if one is needed, and how the values were judged. */
  record Judgement(Optional<String> filter, boolean dropsAny, String words) {}

  /** The statuses first. */
  static List<StatusGuess> allIn(SampleTable table) {
    Stream<StatusGuess> statuses =
        table.ofTheSale(UsualNames.ofStatuses()).stream()
            .map(path -> new StatusGuess(path, false, table.valuesAt(path)));
    Stream<StatusGuess> types =
        table.ofTheSaleOrItsEvent(UsualNames.ofTypes()).stream()
            .map(path -> new StatusGuess(path, true, table.valuesAt(path)));
    return Stream.concat(statuses, types).filter(StatusGuess::isTelling).toList();
  }

  /** A "state" may be Oklahoma, and a "type" that of the product. */
  private boolean isTelling() {
    if (values.isEmpty() || values.size() > MAX_VALUES) {
      return false;
    }
    if (!isAType) {
      return !Names.fold(path).endsWith("state")
          || values.stream()
              .anyMatch(value -> value.length() > 2 && StatusWord.of(value) != StatusWord.UNKNOWN);
    }
    return values.stream()
        .anyMatch(
            value ->
                switch (StatusWord.of(value)) {
                  case UNKNOWN -> StatusWord.isAnUpdate(value);
                  case SALE, BEGUN -> StatusWord.isAnEvent(value);
                  default -> true;
                });
  }

  /**
   * The filter names what is no sale, since with a key any state that fails it takes its sale back.
   * A state that the sample lacks, such as "shipped", then keeps the sale.
   *
   * @param besideAStatus whether this is a type, and a status says better whether the sale is paid
   */
  Judgement byExclusion(SampleTable table, List<String> key, boolean besideAStatus) {
    Set<String> foreign = ofOtherThings(table, key);
    boolean knowsPaid =
        values.stream()
            .anyMatch(value -> !foreign.contains(value) && StatusWord.of(value) == StatusWord.SALE);
    List<String> dropped =
        values.stream()
            .filter(value -> WRITABLE.matcher(value).matches())
            .filter(
                value ->
                    foreign.contains(value)
                        || switch (StatusWord.of(value)) {
                          case SALE, UNKNOWN -> false;
                          case UNDONE -> true;
                          case BEGUN -> knowsPaid && !besideAStatus;
                          case UNPAID -> !besideAStatus;
                          case REFUNDED -> !besideAStatus && !isNegative(table, value);
                          case REFUND -> !isNegative(table, value);
                        })
            .toList();
    List<String> unseen =
        isAType
                || key.isEmpty()
                || values.stream().allMatch(value -> StatusWord.of(value) == StatusWord.UNKNOWN)
            ? List.of()
            : USUALLY_NO_SALE.stream()
                .filter(word -> values.stream().noneMatch(word::equalsIgnoreCase))
                .toList();
    List<String> all = Stream.concat(dropped.stream(), unseen.stream()).toList();
    return new Judgement(
        all.isEmpty() ? Optional.empty() : Optional.of(path + "!=" + String.join(",", all)),
        !dropped.isEmpty(),
        inWords(dropped)
            + (unseen.isEmpty() ? "" : " The filter also has other usual words for no sale."));
  }

  /** With no key, each event that passes is one more sale, so only one of an order's may pass. */
  Optional<Judgement> byOneEvent(SampleTable table) {
    Optional<String> verb =
        Stream.of(StatusWord.SALE, StatusWord.BEGUN)
            .flatMap(word -> values.stream().filter(value -> StatusWord.of(value) == word))
            .filter(
                value ->
                    isAType && StatusWord.isAnEvent(value) && WRITABLE.matcher(value).matches())
            .map(StatusWord::verbOf)
            .min(Comparator.comparing(each -> !each.matches("paid|succeeded")));
    Set<String> foreign = ofOtherThings(table, List.of());
    List<String> kept =
        values.stream()
            .filter(value -> WRITABLE.matcher(value).matches())
            .filter(
                value ->
                    StatusWord.of(value) == StatusWord.REFUND
                        ? isNegative(table, value)
                        : !foreign.contains(value)
                            && verb.equals(Optional.of(StatusWord.verbOf(value))))
            .toList();
    List<String> dropped = values.stream().filter(value -> !kept.contains(value)).toList();
    return verb.isEmpty() || kept.isEmpty() || dropped.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Judgement(
                Optional.of(path + "=" + String.join(",", kept)), true, inWords(dropped)));
  }

  private boolean isNegative(SampleTable table, String value) {
    return table.only(row -> row.at(path).equals(value)).rows().stream()
        .allMatch(SampleRow::isNegative);
  }

  /**
   * Stripe tells of one payment as a charge and as a payment intent, and of customers too. The
   * family with the most sales is kept, and so is each event whose key may be one of that family's.
   */
  private Set<String> ofOtherThings(SampleTable table, List<String> key) {
    Map<String, Integer> sales = new LinkedHashMap<>();
    for (SampleRow row : table.rows()) {
      sales.merge(StatusWord.familyOf(row.at(path)), row.hasASale() ? 1 : 0, Integer::sum);
    }
    String main = Collections.max(sales.entrySet(), Map.Entry.comparingByValue()).getKey();
    Predicate<String> isOther = value -> !List.of("", main).contains(StatusWord.familyOf(value));
    Set<String> kindsOfKeys =
        table.rows().stream()
            .filter(row -> !key.isEmpty() && !isOther.test(row.at(path)))
            .map(row -> kindOf(row.at(key)))
            .collect(Collectors.toSet());
    Set<String> others = values.stream().filter(isOther).collect(Collectors.toSet());
    table.rows().stream()
        .filter(
            row -> main.isEmpty() || row.isNegative() || kindsOfKeys.contains(kindOf(row.at(key))))
        .forEach(row -> others.remove(row.at(path)));
    return others;
  }

  /**
   * The prefix of a key such as ch_1. All other keys are of one kind, and missing ones of another.
   */
  private static String kindOf(List<String> key) {
    return key.contains("")
        ? ""
        : String.join("+", key).replaceFirst("(?s)^([a-z]+(?=_))?.*", "$1_");
  }

  private String inWords(List<String> dropped) {
    Map<Boolean, List<String>> kept =
        values.stream()
            .filter(value -> !dropped.contains(value))
            .collect(
                Collectors.partitioningBy(value -> StatusWord.of(value) == StatusWord.UNKNOWN));
    return "Check the values of %s.".formatted(Printable.of(path))
        + listed("These count", kept.getOrDefault(false, List.of()))
        + listed("These are not known, and count too", kept.getOrDefault(true, List.of()))
        + listed("These do not count", dropped);
  }

  private static String listed(String heading, List<String> some) {
    return some.isEmpty()
        ? ""
        : some.stream()
            .map(Printable::quoted)
            .collect(Collectors.joining(", ", " " + heading + ": ", "."));
  }
}
