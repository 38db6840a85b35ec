package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.internal.fields.PathRole;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Seeks the paths that name one sale through all of its states, and the path of its version. */
final class KeyGuess {
  private static final String TYPE = SampleRow.ENVELOPE + "type";
  private static final String SUBJECT = SampleRow.ENVELOPE + "subject";

  /** The parts of a key, and what in the sample speaks for it. */
  record Found(List<String> paths, String reason) {
    String text() {
      return String.join("+", paths);
    }
  }

  private final SampleTable table;
  private final String shop;
  private final List<StatusGuess> statuses;

  /** The fields that tell the lines of one receipt apart. */
  private final List<String> ofLines;

  KeyGuess(SampleTable table, FieldMapping mapping, List<StatusGuess> statuses) {
    this.table = table;
    this.shop =
        Optional.ofNullable(mapping.fields().get(PathRole.SHOP.toString()))
            .or(() -> table.named(List.of("shopid"), "").stream().findFirst())
            .orElse("");
    this.statuses = statuses;
    List<String> mapped =
        Stream.ofNullable(mapping.fields().get(PathRole.PRODUCT.toString()))
            .filter(path -> !table.valuesAt(path).isEmpty())
            .toList();
    this.ofLines = join(mapped, table.ofTheSale(UsualNames.ofLines()));
  }

  /**
   * Kafka's key names a row if there are tombstones, and Debezium sends one after each delete. It
   * names none if several rows share it, as when it is the shop.
   */
  Optional<Found> ofATable(boolean hasTombstones) {
    List<String> kafkas = List.of(SampleRow.KAFKA_KEY);
    boolean isAChangeLog = table.rows().stream().anyMatch(SampleRow::ofAChangeLog);
    List<String> own = table.ofTheSale(UsualNames.of(PathRole.KEY));
    List<String> ids = join(own, table.ofTheSale(UsualNames.ofReceipts()));
    boolean namesARow =
        table.rows().stream().noneMatch(row -> row.at(SampleRow.KAFKA_KEY).isEmpty())
            && !table.differs(kafkas, row -> row.at(own.isEmpty() ? ids : own))
            && !table.rows().stream()
                .allMatch(row -> row.at(SampleRow.KAFKA_KEY).equals(row.at(shop)));
    if (namesARow && (hasTombstones || isAChangeLog)) {
      return Optional.of(
          new Found(
              kafkas,
              isAChangeLog
                  ? "these are changes to a table, whose primary key Debezium gives as Kafka's key"
                  : "the topic has tombstones, which delete by Kafka's key"));
    }
    if (!isAChangeLog) {
      return Optional.empty();
    }
    Stream<List<String>> ofReceipts =
        table.ofTheSale(UsualNames.ofReceipts()).stream()
            .map(this::withinItsShop)
            .flatMap(key -> ofLines.isEmpty() ? Stream.of(key) : withLineNumber(key));
    return Stream.concat(own.stream().map(List::of), ofReceipts)
        .findFirst()
        .map(
            key ->
                new Found(
                    key, "these are changes to a table, and this looks like its primary key"));
  }

  /** An id that comes with different contents, and is not that of a receipt with several lines. */
  Optional<Found> withSeveralStates() {
    return candidates(true)
        .flatMap(
            key ->
                hasLines(key)
                    ? withLineNumber(key).filter(longer -> !hasLines(longer))
                    : Stream.of(key))
        .filter(key -> table.differs(key, SampleRow::contents))
        .findFirst()
        .map(key -> new Found(key, "one value of it comes with different contents"));
  }

  /**
   * The id under which a later status would come. Rows with a product may be lines, and negative
   * ones refunds, which would replace the other rows of their receipt.
   */
  Optional<Found> forLaterStates() {
    boolean mayShareAReceipt =
        !ofLines.isEmpty() || table.rows().stream().anyMatch(SampleRow::isNegative);
    List<String> receipts = table.ofTheSale(UsualNames.ofReceipts());
    return candidates(false)
        .filter(
            key ->
                !hasLines(key) && !(mayShareAReceipt && receipts.contains(key.get(key.size() - 1))))
        .findFirst()
        .map(
            key ->
                new Found(
                    key,
                    "a sale may come again with another " + Printable.of(statuses.get(0).path())));
  }

  /**
   * The best first. In an event, a plain "id" is more likely that of the event than the order's.
   */
  private Stream<List<String>> candidates(boolean withEventIds) {
    List<String> own = table.ofTheSale(UsualNames.of(PathRole.KEY));
    if (!table.home().isEmpty()) {
      return own.stream().limit(1).map(List::of);
    }
    List<String> receipts = table.ofTheSale(UsualNames.ofReceipts());
    // A CloudEvent has its own id in the envelope.
    boolean isAnEvent = hasEventTypes() && table.valuesAt(TYPE).isEmpty();
    List<String> subject = subjectNamesASale() ? List.of(SUBJECT) : List.of();
    return Stream.of(
            isAnEvent ? join(receipts, own) : join(own, receipts),
            subject,
            withEventIds ? table.ofTheSale(UsualNames.of(PathRole.ID)) : List.<String>of())
        .flatMap(List::stream)
        .map(this::withinItsShop);
  }

  /** A CloudEvent's subject may also be a shop or a till, which is paid more than once. */
  private boolean subjectNamesASale() {
    SampleTable once = table.only(row -> !StatusWord.isAnUpdate(row.at(TYPE)));
    return !once.differs(List.of(SUBJECT, TYPE), SampleRow::contents)
        && !table.valuesAt(SUBJECT).isEmpty()
        && table.rows().stream().anyMatch(row -> !row.at(SUBJECT).equals(row.at(shop)));
  }

  /** Each shop numbers its own receipts. */
  private List<String> withinItsShop(String path) {
    boolean isShared =
        table.valuesAt(path).stream().allMatch(value -> value.matches("\\d{1,9}"))
            && table.differs(List.of(path), row -> row.at(shop));
    boolean isANumber =
        Names.fold(path).matches("(receipt|ticket|bill|check|bon|beleg).*|no|number");
    return (isShared || isANumber) && table.rows().stream().noneMatch(row -> row.at(shop).isEmpty())
        ? List.of(shop, path)
        : List.of(path);
  }

  private Stream<List<String>> withLineNumber(List<String> receipt) {
    return table.ofTheSale(UsualNames.ofLineNumbers()).stream()
        .limit(1)
        .map(line -> join(receipt, List.of(line)));
  }

  /** Whether rows that share this key are sales of their own, and no states of one. */
  private boolean hasLines(List<String> key) {
    List<String> ids = hasEventTypes() ? List.of() : table.ofTheSale(UsualNames.of(PathRole.KEY));
    SampleTable sales = table.only(SampleRow::hasASale);
    return sales.differs(join(key, ownVersions().limit(1).toList()), row -> row.at(ofLines))
        || sales.differs(
            join(key, statuses.stream().map(StatusGuess::path).toList()), row -> row.at(ids))
        || sales.differs(key, SampleRow::isNegative);
  }

  private boolean hasEventTypes() {
    return statuses.stream()
        .anyMatch(each -> each.isAType() && each.values().stream().anyMatch(StatusWord::isAnEvent));
  }

  /**
   * The paths that may have a version, the best first. The last resort is the time of the event.
   */
  Stream<String> versions() {
    List<String> ofTheEvent =
        table.home().isEmpty() ? List.of() : table.named(UsualNames.of(PathRole.TIME), "");
    return Stream.concat(
        ownVersions(), join(ofTheEvent, table.named(List.of("time"), SampleRow.ENVELOPE)).stream());
  }

  /** A "version" that never changes is that of the format, or of the sender's software. */
  private Stream<String> ownVersions() {
    Stream<String> counters =
        table.ofTheSale(UsualNames.of(PathRole.VERSION)).stream()
            .filter(
                path -> table.valuesAt(path).stream().allMatch(value -> value.matches("\\d{1,18}")))
            .filter(path -> table.valuesAt(path).size() > 1 || !table.home().isEmpty());
    return Stream.concat(counters, table.ofTheSale(UsualNames.ofChangeTimes()).stream());
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
