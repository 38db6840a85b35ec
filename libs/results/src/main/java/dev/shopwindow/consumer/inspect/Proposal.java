package dev.shopwindow.consumer.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.sale.internal.fields.Field;
import dev.shopwindow.common.sale.internal.fields.PathRole;
import dev.shopwindow.common.text.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A guess at where a sample has the fields of a sale, and what its user should check. */
final class Proposal {
  static final String DEFAULT_SHOP = "main";

  private static final Pattern DAY_OR_MONTH_FIRST =
      Pattern.compile(
          "\\d\\d?([-./])\\d\\d?\\1(\\d{4}|\\d\\d)(,? )\\d\\d?:\\d\\d(:\\d\\d)?( [AP]M)?");

  private final RecordSample sample;
  private final FieldMapping given;
  private final List<SampleRow> rows;
  private final List<Leaf> leaves;
  private final Map<String, String> fields = new HashMap<>();
  private final List<String> doubts = new ArrayList<>();
  private @Nullable String timeFormat;
  private @Nullable String defaultShop;
  private String home = "";

  /** The list whose elements are the sales, if there is one. */
  private String lines = "";

  private Proposal(RecordSample sample, FieldMapping given) {
    this.sample = sample;
    this.given = given;
    this.rows = sample.rowsOfAnotherShape(given);
    this.leaves = Leaf.allIn(rows.stream().map(SampleRow::json).toList());
    this.timeFormat = given.timeFormat();
    this.defaultShop = given.defaultShop();
    fields.putAll(given.fields());
    fields.keySet().retainAll(Set.of(PathRole.KEY.toString(), PathRole.VERSION.toString()));
  }

  static Proposal of(RecordSample sample, FieldMapping given) {
    Proposal proposal = new Proposal(sample, given);
    if (!proposal.isEmpty()) {
      proposal.findMoney();
      proposal.findShop();
      proposal.findOptionalFields();
      proposal.findTime();
    }
    return proposal;
  }

  /** Whether the sample has nothing to go by. */
  boolean isEmpty() {
    return leaves.isEmpty();
  }

  FieldMapping mapping() {
    return new FieldMapping(fields, timeFormat, given.filters(), defaultShop);
  }

  List<String> doubts() {
    return doubts;
  }

  private void findMoney() {
    List<MoneyGuess> guesses = MoneyGuess.allIn(leaves);
    if (guesses.isEmpty()) {
      ask(PathRole.TOTAL, ". Give");
      return;
    }
    MoneyGuess best = guesses.get(0);
    lines = best.leaf().list();
    home = Leaf.homeOf(best.leaf().path(), leaves.stream().map(Leaf::path).toList());
    take(best.role(), best.leaf());
    best.doubt().ifPresent(doubts::add);
    if (guesses.size() > 1) {
      doubts.add(
          "Check the money: it could also be in "
              + pathsOf(guesses.stream().skip(1).map(MoneyGuess::leaf))
              + ".");
    }
  }

  private void findShop() {
    Optional<Leaf> shop = named(UsualNames.of(PathRole.SHOP), this::isPlainValue);
    String chosen = given.fields().get(PathRole.SHOP.toString());
    if (shop.isPresent()) {
      take(PathRole.SHOP, shop.get());
    } else if (chosen != null && rows.stream().anyMatch(row -> !row.at(chosen).isEmpty())) {
      fields.put(PathRole.SHOP.toString(), chosen);
    } else if (defaultShop == null && mayBeKeyedByShop()) {
      fields.put(PathRole.SHOP.toString(), SampleRow.KAFKA_KEY);
      doubts.add(
          "Check the shop: no field is named like one, so it is Kafka's key. If all sales are of one shop, give --default-shop ID in its place.");
    } else if (defaultShop == null) {
      defaultShop = DEFAULT_SHOP;
      ask(PathRole.SHOP, ", so --default-shop puts all sales into one. If there are several, give");
    }
  }

  /** Not where Kafka's key names a row, or repeats the id of a sale. */
  private boolean mayBeKeyedByShop() {
    SampleTable table = new SampleTable(rows, home);
    List<String> ids =
        table.ofTheSaleOrItsEvent(
            Stream.of(UsualNames.ofOrders(), UsualNames.ofReceipts(), List.of("subject"))
                .flatMap(List::stream)
                .toList());
    return sample.records().stream().allMatch(record -> record.key() != null)
        && !sample.hasTombstones()
        && !fields.containsValue(SampleRow.KAFKA_KEY)
        && rows.stream().noneMatch(SampleRow::ofAChangeLog)
        && !rows.stream().allMatch(row -> row.at(ids).contains(row.at(SampleRow.KAFKA_KEY)));
  }

  private void findOptionalFields() {
    for (PathRole role : List.of(PathRole.PRODUCT, PathRole.QUANTITY)) {
      named(UsualNames.of(role), leaf -> isPlainValue(leaf) && leaf.list().equals(lines))
          .ifPresent(leaf -> take(role, leaf));
    }
    // An amount that is not the money would pass for the quantity.
    named(
            List.of("amount"),
            leaf -> leaf.isAtTheTop() && !leaf.all(value -> value.asText().matches("-?\\d\\d?")))
        .ifPresent(
            leaf ->
                fields.putIfAbsent(
                    PathRole.QUANTITY.toString(),
                    leaves.stream().anyMatch(each -> each.path().equals("quantity"))
                        ? "quantity"
                        : ""));
    named(UsualNames.of(PathRole.CURRENCY), this::isPlainValue)
        .ifPresent(leaf -> take(PathRole.CURRENCY, leaf));
    named(
            lines.isEmpty() ? UsualNames.of(PathRole.ID) : UsualNames.ofOrders(),
            leaf -> isPlainValue(leaf) && leaf.isAtTheTop())
        .ifPresent(leaf -> take(PathRole.ID, leaf));
  }

  private void findTime() {
    Optional<Leaf> time =
        named(
                UsualNames.of(PathRole.TIME),
                leaf ->
                    lines.startsWith(leaf.list())
                        && (holdsTimes(leaf) || patternOf(leaf).isPresent()))
            .or(
                () ->
                    leaves.stream()
                        .filter(
                            leaf ->
                                leaf.list().isEmpty()
                                    && leaf.keys()
                                        .get(0)
                                        .matches(".*(at|on|time|date|stamp|ts|when)")
                                    && (holdsTimes(leaf) || patternOf(leaf).isPresent()))
                        .findFirst());
    if (time.isPresent()) {
      take(PathRole.TIME, time.get());
      patternOf(time.get())
          .filter(pattern -> timeFormat == null)
          .ifPresent(pattern -> takePattern(pattern, time.get()));
    } else if (sample.readWith(mapping()).stream().anyMatch(Proposal::lacksItsTime)) {
      fields.put(PathRole.TIME.toString(), "@timestamp");
      doubts.add(
          "Check the time: no field holds one that can be read, so it is Kafka's timestamp. For another, give --field time=PATH and --time-format.");
    }
  }

  private static boolean lacksItsTime(RecordSample.Read read) {
    return read.reading() instanceof Rejection why && why.detail().startsWith(Field.TIME.jsonName);
  }

  private boolean holdsTimes(Leaf leaf) {
    SaleDecoder decoder = new SaleDecoder(sample.zone(), new FieldMapping(Map.of(), timeFormat));
    return leaf.values().stream()
        .map(
            value ->
                Json.write(
                    Map.of(
                        Field.TIME.jsonName,
                        value,
                        Field.SHOP.jsonName,
                        1,
                        Field.TOTAL.jsonName,
                        1)))
        .anyMatch(json -> decoder.decode(json.getBytes(UTF_8)) instanceof Sale);
  }

  /** That of a date such as 02/03/2026, with the day first. */
  private static Optional<String> patternOf(Leaf leaf) {
    Matcher parts = DAY_OR_MONTH_FIRST.matcher(leaf.values().get(0).asText());
    return !parts.matches()
        ? Optional.empty()
        : Optional.of(
            "d%1$sM%1$s%2$s%3$s%4$s:mm%5$s%6$s"
                .formatted(
                    parts.group(1),
                    "y".repeat(parts.group(2).length()),
                    parts.group(3),
                    parts.group(5) == null ? "H" : "h",
                    parts.group(4) == null ? "" : ":ss",
                    parts.group(5) == null ? "" : " a"));
  }

  private void takePattern(String dayFirst, Leaf times) {
    String monthFirst = "M" + dayFirst.charAt(1) + "d" + dayFirst.substring(3);
    boolean anyAbove12 =
        times.values().stream()
            .anyMatch(value -> value.asText().matches("\\d\\d?\\D(1[3-9]|[23]\\d)\\D.*"));
    timeFormat = anyAbove12 ? monthFirst : dayFirst;
    if (!anyAbove12) {
      doubts.add(
          "Check the dates: if the month comes first, give --time-format '%s' in its place."
              .formatted(monthFirst));
    }
  }

  private boolean isPlainValue(Leaf leaf) {
    return lines.startsWith(leaf.list())
        && leaf.all(value -> value.isTextual() || value.isNumber());
  }

  private Optional<Leaf> named(List<String> names, Predicate<Leaf> fits) {
    return names.stream()
        .flatMap(name -> leaves.stream().filter(leaf -> leaf.keys().contains(name)))
        .filter(leaf -> !fields.containsValue(leaf.path()) && fits.test(leaf))
        .min(Comparator.comparingInt(leaf -> leaf.distanceFrom(home)));
  }

  /** Shopwindow's own names need no option. */
  private void take(PathRole role, Leaf leaf) {
    Field own = leaf.isAtTheTop() ? Field.named(leaf.path()) : null;
    if (own != role.own && !(own == Field.QUANTITY && role == PathRole.QUANTITY)) {
      fields.put(role.toString(), leaf.path());
    }
  }

  private void ask(PathRole role, String leadIn) {
    doubts.add(
        "No field is named like the %s%s --field %s=PATH. The records have: %s"
            .formatted(
                role,
                leadIn,
                role,
                pathsOf(leaves.stream().filter(leaf -> leaf.all(JsonNode::isValueNode)))));
  }

  private static String pathsOf(Stream<Leaf> some) {
    return Printable.of(some.map(Leaf::path).limit(30).collect(Collectors.joining(", ")));
  }
}
