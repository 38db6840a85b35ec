package dev.shopwindow.producer.file.internal.layout;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.internal.vocabulary.Term;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Cell;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks up the columns of a header by name, and words the questions about them. */
public final class ColumnLookup {
  private static final int MAX_LISTED = 40;
  private static final Pattern POSITION = Pattern.compile("#?(\\d{1,4})");

  private final Head head;
  private final List<String> names;
  private final List<String> keys;

  ColumnLookup(Head head) {
    this.head = head;
    this.names = head.header().cells().stream().map(Cell::text).toList();
    this.keys = names.stream().map(Vocabulary::keyOf).toList();
  }

  public String name(int column) {
    return names.get(column);
  }

  public String key(int column) {
    return keys.get(column);
  }

  public @Nullable Term term(int column) {
    return Vocabulary.termOf(keys.get(column));
  }

  /** Whether it is a field of a JSON object's list of items. */
  public boolean isInList(int column) {
    return names.get(column).contains(Names.IN_LIST);
  }

  public boolean hasAList() {
    return !where(this::isInList).isEmpty();
  }

  public List<Integer> where(IntPredicate fits) {
    return IntStream.range(0, names.size()).filter(fits).boxed().toList();
  }

  /** In the order of the keys. */
  public List<Integer> withKey(List<String> wanted) {
    return wanted.stream()
        .flatMap(key -> where(column -> keys.get(column).equals(key)).stream())
        .toList();
  }

  /** The column that an option names: exactly, else loosely, else by its position. */
  public int chosen(String name, String option) {
    List<Integer> found = where(column -> names.get(column).equals(name));
    if (found.isEmpty() && !Vocabulary.keyOf(name).isEmpty()) {
      found = withKey(List.of(Vocabulary.keyOf(name)));
    }
    Matcher position = POSITION.matcher(name);
    if (found.isEmpty() && position.matches()) {
      found = where(column -> column + 1 == Integer.parseInt(position.group(1)));
    }
    if (found.size() != 1) {
      String cause =
          (found.isEmpty() ? "has no column " : "has more than one column ")
              + Printable.quoted(name);
      throw question(cause, "Give the name or the position of one in %s.", option).asFailure();
    }
    return found.get(0);
  }

  /** The first values of a column, without the empty ones. */
  public List<Cell> sample(int column) {
    return head.sample().stream()
        .map(row -> row.cell(column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  Question whichOne(Role role, List<Integer> fitting) {
    String[] options =
        fitting.stream()
            .limit(MAX_LISTED)
            .map(column -> option(role, column))
            .toArray(String[]::new);
    return question(
        "has more than one column that could be the " + role,
        "Give " + String.join(" or ", Collections.nCopies(options.length, "%s")) + ".",
        options);
  }

  /** The option that gives a column this role, ready for a shell. */
  public String option(Role role, int column) {
    return "--map " + role + "=" + Printable.forAShell(reference(column));
  }

  /** What an option calls a column: its name, unless that is odd or not its own. */
  public String reference(int column) {
    String name = names.get(column);
    boolean usable =
        Collections.frequency(names, name) == 1
            && name.matches("[\\p{L}\\p{N} _.,/()\\[\\]-]{1,60}");
    return usable ? name : String.valueOf(column + 1);
  }

  /** {@code wayOut} has a %s for each option. */
  public Question question(String cause, String wayOut, String... options) {
    String source = head.source().name();
    return new Question(
        source + " " + cause + ".\n" + wayOut.formatted((Object[]) options), options[0], listing());
  }

  private String listing() {
    String listed =
        names.stream().limit(MAX_LISTED).map(Printable::quoted).collect(Collectors.joining(", "));
    long line = head.header().line();
    return "The columns of %s%s are: %s%s%s"
        .formatted(
            head.source().name(),
            line == 0 ? "" : ", on line " + line + ",",
            listed.isEmpty() ? "none" : listed,
            names.size() > MAX_LISTED ? ", ..." : "",
            line == 0 || head.hasSalesColumns()
                ? ""
                : "\nIf that is not the header, give --header-line N, or 0 if there is none.");
  }
}
