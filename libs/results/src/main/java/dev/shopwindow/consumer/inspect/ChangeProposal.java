package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.internal.fields.Field;
import dev.shopwindow.common.sale.internal.fields.PathRole;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.internal.vocabulary.Meaning;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Adds to a mapping the key, the version and the filters that a sample calls for. */
final class ChangeProposal {
  private static final String KEY = PathRole.KEY.toString();
  private static final String VERSION = PathRole.VERSION.toString();

  private final RecordSample sample;
  private final FieldMapping given;
  private final SampleTable table;
  private final List<StatusGuess> statuses;
  private final Map<String, String> fields;
  private final List<String> filters;
  private final List<String> doubts = new ArrayList<>();

  private ChangeProposal(RecordSample sample, FieldMapping given) {
    this.sample = sample;
    this.given = given;
    this.table = SampleTable.of(sample.rowsWith(given), given);
    this.statuses = StatusGuess.allIn(table);
    this.fields = new HashMap<>(given.fields());
    this.filters = new ArrayList<>(given.filters());
  }

  static Advice of(RecordSample sample, FieldMapping given) {
    ChangeProposal proposal = new ChangeProposal(sample, given);
    if (proposal.table.rows().stream().anyMatch(row -> row.hasASale() || row.ofAChangeLog())) {
      List<String> key = proposal.findKey();
      if (given.filters().isEmpty()) {
        proposal.findFilters(key);
      } else if (!key.isEmpty()) {
        proposal.warnOfSalesTakenBack();
      }
    }
    return new Advice(proposal.mapping(), proposal.doubts);
  }

  private FieldMapping mapping() {
    return new FieldMapping(fields, given.timeFormat(), filters, given.defaultShop());
  }

  /** Returns the parts of the key that the records will have, which are none if they have none. */
  private List<String> findKey() {
    String chosen = fields.get(KEY);
    if (chosen != null) {
      return chosen.isEmpty() ? List.of() : List.of(chosen.split("\\+", -1));
    }
    List<String> own = table.named(List.of(Names.fold(Field.KEY.jsonName)), "");
    if (!own.isEmpty()) {
      return own;
    }
    // A filter that lets one event of each order pass has done what a key would.
    KeyGuess guess = new KeyGuess(table.only(row -> !row.isFiltered()), given, statuses);
    Optional<KeyGuess.Found> ofATable = guess.ofATable(sample.hasTombstones());
    Optional<KeyGuess.Found> found =
        ofATable
            .or(guess::withSeveralStates)
            .or(
                () ->
                    statuses.isEmpty() || !filters.isEmpty()
                        ? Optional.empty()
                        : guess.forLaterStates());
    found.ifPresent(this::take);
    if (found.isPresent() && ofATable.isEmpty() && !fields.containsKey(VERSION)) {
      findVersion(guess);
    }
    if (found.isEmpty() && table.rows().stream().anyMatch(SampleRow::ofAChangeLog)) {
      doubts.add(
          "These are changes to a table. Give its primary key as --field key=PATH, or as key=A+B if it has two columns.");
    }
    return found.map(KeyGuess.Found::paths).orElse(List.of());
  }

  private void take(KeyGuess.Found key) {
    fields.put(KEY, key.text());
    fields.remove(PathRole.ID.toString(), key.paths().get(key.paths().size() - 1));
    doubts.add(
        "Check the key: it is %s, since %s. A record replaces what was counted under its key, so two sales must never share one."
            .formatted(Printable.of(key.text()), key.reason()));
    boolean moves =
        table
            .only(row -> row.hasASale() && !row.ofAChangeLog())
            .differs(key.paths(), SampleRow::soldAt);
    if (moves && !"@timestamp".equals(fields.get(PathRole.TIME.toString()))) {
      doubts.add(
          "Check the time: it differs between the states of one sale, and the sale moves to that of its newest state.");
    }
  }

  private void findVersion(KeyGuess guess) {
    long readable = sample.readableWith(mapping());
    for (String path : guess.versions().toList()) {
      fields.put(VERSION, path);
      if (sample.readableWith(mapping()) == readable) {
        return;
      }
      fields.remove(VERSION);
    }
  }

  /** Options that work are left alone, unless a record in the sample shows that they do not. */
  private void findFilters(List<String> key) {
    boolean hasAStatus = statuses.stream().anyMatch(each -> !each.isAType());
    List<StatusGuess.Judgement> judgements = new ArrayList<>();
    for (StatusGuess each : statuses) {
      Optional<StatusGuess.Judgement> ofOne =
          key.isEmpty() ? each.byOneEvent(table) : Optional.empty();
      judgements.add(
          ofOne.orElseGet(() -> each.byExclusion(table, key, hasAStatus && each.isAType())));
    }
    judgements.addAll(flags());
    boolean isNeeded = judgements.stream().anyMatch(StatusGuess.Judgement::dropsAny);
    if (!isNeeded && fields.equals(given.fields())) {
      return;
    }
    for (StatusGuess.Judgement each : judgements) {
      each.filter().ifPresent(filters::add);
      doubts.add(each.words());
    }
    if (!filters.isEmpty()) {
      doubts.add(
          key.isEmpty()
              ? "No field is known to name a sale, so each record that passes counts, and none takes a sale back. If one does, give --field key=PATH."
              : "A state that fails the filter takes its sale back, and any value that the filter does not name counts.");
    }
    if (isNeeded && !hasAStatus && !fields.equals(given.fields())) {
      statuses.stream()
          .flatMap(each -> each.byOneEvent(table).flatMap(StatusGuess.Judgement::filter).stream())
          .findFirst()
          .ifPresent(
              filter ->
                  doubts.add(
                      "To count one type of event, and never take a sale back, leave out the key and the version and give only --filter %s"
                          .formatted(Printable.forAShell(filter))));
    }
  }

  /** A field such as voided or cancelled_at, which is set where the sale was undone. */
  private List<StatusGuess.Judgement> flags() {
    List<StatusGuess.Judgement> flags = new ArrayList<>();
    for (String path : table.ofTheSale(UsualNames.ofFlags())) {
      List<String> values = table.valuesAt(path);
      List<String> yes =
          values.stream()
              .filter(value -> value.matches("\\w+") && Vocabulary.meaningOf(value) == Meaning.YES)
              .toList();
      boolean isATime = Names.fold(path).endsWith("at") && !values.isEmpty();
      boolean isSetInSome = table.rows().stream().anyMatch(row -> row.at(path).isEmpty());
      if (isATime ? isSetInSome : !yes.isEmpty()) {
        flags.add(
            new StatusGuess.Judgement(
                Optional.of(isATime ? path + "=" : path + "!=" + String.join(",", yes)),
                true,
                "Check %s: a record in which it is set does not count."
                    .formatted(Printable.of(path))));
      }
    }
    return flags;
  }

  /** With a key, status=paid takes an order back when it is shipped. */
  private void warnOfSalesTakenBack() {
    for (StatusGuess each : statuses) {
      List<String> passing = table.only(row -> !row.isFiltered()).valuesAt(each.path());
      boolean isFiltered =
          filters.stream()
              .anyMatch(
                  filter -> filter.matches("(?s)" + Pattern.quote(each.path()) + "\\s*!?=.*"));
      String lost =
          each.values().stream()
              .filter(value -> !passing.contains(value) && StatusWord.of(value) == StatusWord.SALE)
              .map(Printable::quoted)
              .collect(Collectors.joining(", "));
      if (isFiltered && !lost.isEmpty()) {
        doubts.add(
            "Check the filter: with a key, a record whose %s is %s takes its sale back. Let every state pass that is a sale."
                .formatted(Printable.of(each.path()), lost));
      }
    }
  }
}
