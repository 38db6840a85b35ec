package dev.shopwindow.producer.file.internal.layout;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.exports.KnownExport;
import dev.shopwindow.producer.file.internal.vocabulary.Meaning;
import dev.shopwindow.producer.file.internal.vocabulary.Term;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.NumberColumn;
import dev.shopwindow.producer.file.values.TimeOfDay;
import dev.shopwindow.producer.file.values.WrittenTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout in the making. The user's choice comes first, then a known export's, then a name. */
final class Draft {
  private static final List<String> OUR_RECORD =
      List.of("transactiontimestamp", "shopid", "totalcost");

  final ColumnLookup columns;
  final @Nullable KnownExport export;
  final Map<Role, Integer> found = new EnumMap<>(Role.class);
  final Set<String> notes = new LinkedHashSet<>();

  private final Head head;
  private final Choices choices;
  private final Consumer<Question> questions;

  Draft(Head head, Choices choices, Consumer<Question> questions) {
    this.head = head;
    this.choices = choices;
    this.questions = questions;
    this.columns = new ColumnLookup(head);
    // A vendor's API has the same names, but its money is often in cents.
    this.export =
        head.source().names().isPresent()
            ? null
            : KnownExport.withHeader(head.header()).orElse(null);
    for (Role role : Role.values()) {
      if (isChosen(role) && !role.namesTheSale()) {
        found.put(
            role,
            columns.chosen(
                requireNonNull(choices.columns().get(role)), "--map " + role + "=COLUMN"));
      }
    }
  }

  boolean isOurRecord() {
    return OUR_RECORD.stream().noneMatch(key -> columns.withKey(List.of(key)).isEmpty());
  }

  boolean has(Role role) {
    return found.containsKey(role);
  }

  int column(Role role) {
    return requireNonNull(found.get(role));
  }

  boolean isChosen(Role role) {
    return !choices.columns().getOrDefault(role, "").isEmpty();
  }

  /** Whether the user has chosen a column for it, or none. */
  boolean isSettled(Role role) {
    return choices.columns().containsKey(role);
  }

  boolean isPrescribed(Role role) {
    return export != null && export.columns().containsKey(role);
  }

  void ask(String cause, String wayOut, String... options) {
    ask(columns.question(cause, wayOut, options));
  }

  void ask(Question question) {
    questions.accept(question);
  }

  /** Takes the best column that reads a row, and says whether the role has one. */
  boolean guess(Role role) {
    if (isSettled(role) || has(role)) {
      return has(role);
    }
    for (List<Integer> rank : ranks(role)) {
      List<Integer> reading = rank.stream().filter(column -> reads(role, column)).toList();
      if (!reading.isEmpty()) {
        take(role, reading);
        return true;
      }
      rank.stream()
          .filter(
              column ->
                  !columns.sample(column).isEmpty() && !(role == Role.REFUND && isFlag(column)))
          .forEach(
              column ->
                  notes.add(
                      "%s is passed over, since values such as %s cannot be the %s"
                          .formatted(
                              Printable.quoted(columns.name(column)),
                              Printable.quoted(columns.sample(column).get(0).text()),
                              role)));
    }
    return false;
  }

  /** Where no column reads a row, the best name will do, so that each row can say what it lacks. */
  boolean guessByName(Role role) {
    if (!isSettled(role) && !has(role)) {
      ranks(role).stream().findFirst().ifPresent(rank -> take(role, rank));
    }
    return has(role);
  }

  private void take(Role role, List<Integer> fitting) {
    if (fitting.size() > 1) {
      ask(columns.whichOne(role, fitting));
    }
    found.put(role, fitting.get(0));
  }

  /** The columns that are named for a role, best first. Those of one rank fit equally well. */
  List<List<Integer>> ranks(Role role) {
    List<List<Integer>> ranks = new ArrayList<>();
    if (export != null && isPrescribed(role)) {
      unused(requireNonNull(export.columns().get(role)))
          .forEach(column -> ranks.add(List.of(column)));
      return ranks;
    }
    if (isOurRecord()) {
      ranks.add(unused(OUR_RECORD.stream().filter(key -> Vocabulary.roleOf(key) == role).toList()));
    }
    for (Term term : Term.of(role)) {
      for (List<String> language : Vocabulary.namesOf(term)) {
        List<Integer> named = unused(language);
        if (term.asksOnATie()) {
          ranks.add(named.stream().sorted().toList());
        } else {
          named.forEach(column -> ranks.add(List.of(column)));
        }
      }
    }
    // An item's quantity beats its order's, and an order's time beats its item's.
    boolean ofALine = Set.of(Role.PRODUCT, Role.QUANTITY, Role.PRICE, Role.TOTAL).contains(role);
    return Stream.of(ofALine, !ofALine)
        .flatMap(
            inList ->
                ranks.stream()
                    .map(
                        rank ->
                            rank.stream()
                                .filter(column -> columns.isInList(column) == inList)
                                .toList()))
        .filter(rank -> !rank.isEmpty())
        .toList();
  }

  List<Integer> unused(List<String> keys) {
    return columns.withKey(keys).stream().filter(column -> !found.containsValue(column)).toList();
  }

  private boolean reads(Role role, int column) {
    if (head.sample().isEmpty()) {
      return true;
    }
    List<Cell> sample = columns.sample(column).stream().map(AmbiguousZones::without).toList();
    return switch (role) {
      case TIME ->
          sample.stream().anyMatch(cell -> WrittenTime.isOne(cell) || TimeOfDay.canRead(cell));
      case DATE -> sample.stream().anyMatch(WrittenTime::isOne);
      case TOTAL, ORDER_TOTAL, PRICE, QUANTITY ->
          sample.stream().anyMatch(cell -> NumberColumn.isNumber(cell) || isOwnFormula(cell));
      // These are empty in most rows.
      case DISCOUNT, DISCOUNT_RATE ->
          sample.isEmpty() || sample.stream().anyMatch(NumberColumn::isNumber);
      case REFUND ->
          sample.isEmpty() || (!isFlag(column) && sample.stream().anyMatch(NumberColumn::isNumber));
      default -> !sample.isEmpty();
    };
  }

  private boolean isFlag(int column) {
    return columns.sample(column).stream()
            .anyMatch(cell -> Vocabulary.meaningOf(cell.text()) == Meaning.YES)
        && columns.sample(column).stream().allMatch(cell -> cell.text().matches("[01]|\\p{L}+"));
  }

  /**
   * One that was never calculated. Price times quantity may stand in for =C2*D2, but for no other.
   */
  private static boolean isOwnFormula(Cell cell) {
    return cell.kind() == Cell.Kind.UNUSABLE
        && cell.text().startsWith("=")
        && !cell.text().matches("=[A-Z]+\\d+\\*[A-Z]+\\d+");
  }

  List<Row> sample() {
    return head.sample();
  }
}
