package dev.shopwindow.producer.file.internal.layout;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.vocabulary.Term;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.NumberColumn;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the quantity and the money, and what is still to be taken off that. */
final class MoneyColumns {
  private static final Set<Term> STRONG_TOTALS =
      Set.of(Term.LINE_TOTAL, Term.TOTAL, Term.ORDER_TOTAL);

  private final Draft draft;
  private final ColumnLookup columns;
  private final boolean chosen;
  private boolean ofTheOrder;
  private boolean doubtsAmount;

  MoneyColumns(Draft draft) {
    this.draft = draft;
    this.columns = draft.columns;
    this.chosen = Stream.of(Role.TOTAL, Role.ORDER_TOTAL, Role.PRICE).anyMatch(draft::isChosen);
  }

  void find() {
    List<Integer> amounts = draft.unused(List.of(Vocabulary.AMOUNT));
    if (amounts.isEmpty() || !draft.isOurRecord()) {
      draft.guess(Role.QUANTITY);
    }
    findTotal();
    if (!amounts.isEmpty() && draft.export == null) {
      placeAmount(amounts.get(0));
    }
    if (draft.has(Role.TOTAL)) {
      findPriceToCheckBy();
    } else if (draft.guess(Role.PRICE)) {
      askIfTheQuantityIsMissing();
    } else if (!draft.guessByName(Role.TOTAL) && !draft.guessByName(Role.PRICE)) {
      draft.ask(
          "has no column that is known as the total",
          "Give %s, or %s for the price of one unit.",
          "--map total=COLUMN",
          "--map price=COLUMN");
      return;
    }
    findDeductions();
  }

  /** Whether the total is known to be the whole order's. */
  boolean isOfTheOrder() {
    return ofTheOrder;
  }

  boolean doubtsAmount() {
    return doubtsAmount;
  }

  private void findTotal() {
    if (draft.isChosen(Role.ORDER_TOTAL)
        || (!chosen && draft.isPrescribed(Role.ORDER_TOTAL) && draft.guess(Role.ORDER_TOTAL))) {
      draft.found.put(Role.TOTAL, requireNonNull(draft.found.remove(Role.ORDER_TOTAL)));
      ofTheOrder = true;
      return;
    }
    if (!chosen && draft.guess(Role.TOTAL) && draft.export == null) {
      askIfNetHasARival();
    }
    if (draft.has(Role.TOTAL) && !draft.isSettled(Role.ORDER)) {
      int total = draft.column(Role.TOTAL);
      boolean besideItems = !columns.isInList(total) && columns.hasAList();
      ofTheOrder =
          besideItems || (columns.term(total) == Term.ORDER_TOTAL && draft.has(Role.ORDER));
    }
  }

  /** Beside "Gross sales", net means after discounts. Beside "Gross", it may mean before tax. */
  private void askIfNetHasARival() {
    int total = draft.column(Role.TOTAL);
    List<Integer> rivals = columns.where(column -> columns.term(column) == Term.SUM);
    if (columns.term(total) == Term.NET && !rivals.isEmpty()) {
      draft.ask(columns.whichOne(Role.TOTAL, List.of(total, rivals.get(0))));
    }
  }

  /** "Amount" is whichever of quantity and total the file otherwise lacks. */
  private void placeAmount(int amount) {
    boolean needsQuantity = !draft.has(Role.QUANTITY) && !draft.isSettled(Role.QUANTITY);
    boolean needsTotal = !draft.has(Role.TOTAL) && !draft.isSettled(Role.TOTAL);
    Term guessed = !chosen && draft.has(Role.TOTAL) ? columns.term(draft.column(Role.TOTAL)) : null;
    if (guessed != null && !STRONG_TOTALS.contains(guessed)) {
      // "Net" or "Subtotal" has no better claim to be the total than "Amount" has.
      draft.ask(columns.whichOne(Role.TOTAL, List.of(amount, draft.column(Role.TOTAL))));
    } else if (needsQuantity && needsTotal) {
      placeAmountThatStandsAlone(amount);
    } else if (needsQuantity) {
      draft.found.put(Role.QUANTITY, amount);
      doubtsAmount = columns.withKey(List.of("totalcost")).isEmpty();
    } else if ((needsTotal && !draft.isChosen(Role.PRICE)) || guessed == Term.ORDER_TOTAL) {
      draft.found.put(Role.TOTAL, amount);
      ofTheOrder = false;
    }
  }

  private void placeAmountThatStandsAlone(int amount) {
    // With no price beside it, there is nothing else that a currency could be of. But whole numbers
    // may be cents.
    boolean money =
        !draft.ranks(Role.CURRENCY).isEmpty()
            && !draft.has(Role.PRICE)
            && draft.ranks(Role.PRICE).isEmpty()
            && columns.sample(amount).stream().anyMatch(cell -> !cell.text().matches("-?\\d+"));
    if (!money) {
      draft.ask(
          "has a column 'Amount', which could be the money or the quantity",
          "Give %s if it is the money, and not in cents, or %s.",
          columns.option(Role.TOTAL, amount),
          columns.option(Role.QUANTITY, amount));
    }
    draft.found.put(Role.TOTAL, amount);
  }

  private void findPriceToCheckBy() {
    if (draft.has(Role.QUANTITY) && !draft.isSettled(Role.PRICE)) {
      draft.ranks(Role.PRICE).stream()
          .findFirst()
          .ifPresent(rank -> draft.found.put(Role.PRICE, rank.get(0)));
    }
  }

  private void askIfTheQuantityIsMissing() {
    List<Integer> spare =
        columns.where(
            column -> !draft.found.containsValue(column) && !columns.name(column).isEmpty());
    boolean couldHaveOne =
        draft.isChosen(Role.PRICE)
            ? spare.stream()
                .anyMatch(
                    column -> columns.sample(column).stream().anyMatch(NumberColumn::isNumber))
            : !spare.isEmpty() || draft.has(Role.ORDER);
    if (couldHaveOne && !draft.guessByName(Role.QUANTITY) && !draft.isSettled(Role.QUANTITY)) {
      draft.ask(
          "has a price, but no column that is known as the quantity",
          "Give %s, or %s if that is the money for the whole row.",
          "--map quantity=COLUMN",
          columns.option(Role.TOTAL, draft.column(Role.PRICE)));
    }
  }

  /**
   * A total is taken to be before refunds, but after discounts unless something shows otherwise.
   */
  private void findDeductions() {
    int money = draft.column(draft.has(Role.TOTAL) ? Role.TOTAL : Role.PRICE);
    boolean gross = !draft.has(Role.TOTAL) || columns.term(money) == Term.GROSS;
    boolean discounted = draft.isSettled(Role.DISCOUNT) || draft.isSettled(Role.DISCOUNT_RATE);
    if (!discounted
        && (draft.export == null
            ? gross || isBeforeDiscounts(money)
            : draft.isPrescribed(Role.DISCOUNT))) {
      deduct(Role.DISCOUNT, money);
      if (!draft.has(Role.DISCOUNT)) {
        deduct(Role.DISCOUNT_RATE, money);
      }
    }
    boolean net = !columns.where(column -> columns.term(column) == Term.NET).isEmpty();
    if (draft.export == null ? gross || !net : draft.isPrescribed(Role.REFUND)) {
      deduct(Role.REFUND, money);
    }
  }

  private boolean isBeforeDiscounts(int total) {
    Integer discount =
        Stream.of(Role.DISCOUNT, Role.DISCOUNT_RATE)
            .flatMap(role -> draft.ranks(role).stream())
            .map(rank -> rank.get(0))
            .findFirst()
            .orElse(null);
    if (discount == null || columns.term(total) == Term.NET) {
      return false;
    }
    List<Row> discounted =
        draft.sample().stream()
            .filter(row -> NumberColumn.signOf(row.cell(discount)) != 0)
            .toList();
    if (draft.has(Role.PRICE) && draft.has(Role.QUANTITY) && !discounted.isEmpty()) {
      return discounted.stream()
          .allMatch(
              row ->
                  NumberColumn.isProduct(
                      row.cell(total),
                      row.cell(draft.column(Role.PRICE)),
                      row.cell(draft.column(Role.QUANTITY))));
    }
    return columns.key(total).matches("gross.*|.*subtotal")
        || (columns.isInList(total) && !columns.isInList(discount));
  }

  /** Money that the user chose stays as it is, and an order's discount is not each item's. */
  private void deduct(Role role, int money) {
    if (!draft.isSettled(role) && draft.guess(role)) {
      int column = draft.column(role);
      boolean ofEachItem =
          role != Role.DISCOUNT_RATE && columns.isInList(money) && !columns.isInList(column);
      if (chosen || ofEachItem) {
        draft.found.remove(role);
        draft.notes.add(
            "%s is not taken off; %s takes it off each row"
                .formatted(Printable.quoted(columns.name(column)), columns.option(role, column)));
      }
    }
  }
}
