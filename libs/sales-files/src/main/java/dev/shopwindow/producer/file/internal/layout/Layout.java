package dev.shopwindow.producer.file.internal.layout;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.exports.KnownExport;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.values.Units;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a table is read.
 *
 * @param totalIsOfTheOrder whether the header or the user says so. If not, the rows still may
 * @param notes what the user should know about the choice of columns
 */
public record Layout(
    Mapping mapping,
    ColumnLookup columns,
    @Nullable KnownExport export,
    boolean totalIsOfTheOrder,
    List<String> notes) {

  /**
   * Where it has to ask, it goes on with the first answer, so that later questions are found too.
   */
  public static Layout of(Head head, Choices choices, Consumer<Question> questions) {
    Draft draft = new Draft(head, choices, questions);
    new TimeColumns(draft, head.header()).find();
    String shop = choices.shop() != null ? choices.shop() : findShop(draft);
    if (!draft.guess(Role.PRODUCT)) {
      draft.guessByName(Role.PRODUCT);
    }
    draft.guess(Role.ORDER);
    MoneyColumns money = new MoneyColumns(draft);
    money.find();
    findCurrency(draft);
    return new Layout(
        new Mapping(head.header(), draft.found, shop, money.doubtsAmount()),
        draft.columns,
        draft.export,
        money.isOfTheOrder(),
        List.copyOf(draft.notes));
  }

  /** Whatever its name, a column of codes that differ must not be passed over. */
  private static void findCurrency(Draft draft) {
    if (draft.guess(Role.CURRENCY)
        || draft.guessByName(Role.CURRENCY)
        || draft.isSettled(Role.CURRENCY)) {
      return;
    }
    for (int column : draft.columns.where(each -> !draft.found.containsValue(each))) {
      List<String> values =
          draft.columns.sample(column).stream().map(Cell::text).distinct().toList();
      boolean named = draft.columns.key(column).matches(".*(curr|ccy).*");
      if (values.size() > (named ? 0 : 1)
          && values.stream().allMatch(text -> text.equalsIgnoreCase(Units.currencyOf(text)))) {
        draft.found.putIfAbsent(Role.CURRENCY, column);
      }
    }
  }

  /** Returns the shop of all sales, if no column holds it. */
  private static @Nullable String findShop(Draft draft) {
    boolean isKnown = draft.export != null || draft.isOurRecord();
    if (draft.guess(Role.SHOP) || (isKnown && draft.guessByName(Role.SHOP))) {
      return null;
    }
    if (draft.export != null) {
      return draft.export.shop();
    }
    draft.ask(
        "has no column that is known as the shop",
        "Give %2$s, or %1$s if all of its sales are of one shop.",
        "--shop ID",
        "--map shop=COLUMN");
    return null;
  }

  public int column(Role role) {
    return requireNonNull(mapping.columns().get(role));
  }

  /** The option that would give the column of one role another. */
  public String option(Role wanted, Role present) {
    return columns.option(wanted, column(present));
  }
}
