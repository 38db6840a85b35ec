package dev.shopwindow.producer.file;

import dev.shopwindow.producer.file.RowOutcome.Treatment;
import dev.shopwindow.producer.file.StatusColumn.Kind;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.layout.Layout;
import dev.shopwindow.producer.file.internal.vocabulary.Meaning;
import dev.shopwindow.producer.file.internal.vocabulary.Term;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.NumberColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells the sales of a table from its failed payments, payouts and the like. */
final class Statuses {
  private static final int MAX_REFUND_ROWS = 100_000;
  private static final RowOutcome RETRACTION =
      new RowOutcome(Treatment.LEFT_OUT, "a retraction, which is no sale", "");

  private final Layout layout;
  private final Mapping mapping;
  private final RowFilter filter;
  private final List<Integer> retractions;
  private final List<StatusColumn> columns = new ArrayList<>();

  /** The orders and the money of refunds that are rows of their own, as hashes. */
  private final Set<Long> refundRows = new HashSet<>();

  Statuses(Layout layout, Hints hints) {
    this.layout = layout;
    this.mapping = layout.mapping();
    this.filter = new RowFilter(layout.columns(), hints);
    this.retractions =
        layout
            .columns()
            .where(column -> layout.columns().name(column).matches("(?i)(sale\\.)?retraction"));
    if (mapping.has(Role.STATUS)) {
      columns.add(new StatusColumn(layout, layout.column(Role.STATUS), Kind.STATUS));
    } else if (!hints.choices().columns().containsKey(Role.STATUS)) {
      for (int column : layout.columns().where(each -> !mapping.columns().containsValue(each))) {
        kindOf(column).ifPresent(kind -> columns.add(new StatusColumn(layout, column, kind)));
      }
      columns.sort(Comparator.comparing(StatusColumn::kind));
    }
  }

  private Optional<Kind> kindOf(int column) {
    Term term = layout.columns().term(column);
    String key = layout.columns().key(column);
    List<String> prescribed =
        layout.export() == null ? null : layout.export().columns().get(Role.STATUS);
    if (prescribed != null && !prescribed.contains(key)) {
      return Optional.empty();
    }
    Kind named =
        term == null
            ? null
            : switch (term) {
              case STATUS -> Kind.STATUS;
              case TYPE -> Kind.TYPE;
              case VOID_FLAG -> Kind.VOID_FLAG;
              case REFUND, REFUND_FLAG -> Kind.REFUND_FLAG;
              default -> null;
            };
    if (named != null || prescribed != null) {
      return Optional.of(named == null ? Kind.STATUS : named);
    }
    return Optional.of(Kind.HINT).filter(hint -> key.contains("status") || holdsStatuses(column));
  }

  private boolean holdsStatuses(int column) {
    List<Cell> sample = layout.columns().sample(column);
    return 2
            * sample.stream()
                .map(cell -> Vocabulary.meaningOf(cell.text()))
                .filter(meaning -> meaning == Meaning.SALE || meaning == Meaning.NO_SALE)
                .count()
        > sample.size();
  }

  /** Takes note of a row, and says whether it may be a sale. */
  boolean survey(Row row) {
    boolean sale = true;
    for (StatusColumn column : columns) {
      Meaning meaning = column.survey(row);
      if (isAboutARefund(meaning) && column.kind() != Kind.HINT && isNegative(row)) {
        column.noteBelowZero(row);
        refundRows.addAll(refundRows.size() < MAX_REFUND_ROWS ? orderAndMoneyOf(row) : List.of());
      }
      sale &= meaning != Meaning.NO_SALE || column.kind() == Kind.HINT;
    }
    return sale;
  }

  void decide() {
    columns.removeIf(column -> !column.isUsed());
  }

  List<Integer> columns() {
    return columns.stream()
        .filter(column -> column.kind() != Kind.HINT)
        .map(StatusColumn::index)
        .toList();
  }

  /** Those that mark the retractions which {@code late} prints. */
  List<Integer> retractions() {
    return retractions;
  }

  /** Those that hold for a whole order. "Cancelled at" does, but "Void" is about one line. */
  List<Integer> columnsOfTheOrder() {
    return columns.stream()
        .filter(
            column ->
                column.kind() == Kind.STATUS
                    || column.kind() == Kind.TYPE
                    || layout.columns().key(column.index()).endsWith("at"))
        .map(StatusColumn::index)
        .toList();
  }

  RowFilter filter() {
    return filter;
  }

  /** False if the user has left the row out by something other than its status. */
  boolean isChosen(Row row) {
    return filter.keepsButFor(columns(), row);
  }

  RowOutcome judge(Row row) {
    for (int column : retractions) {
      if (row.cell(column).text().equalsIgnoreCase("true")) {
        return RETRACTION;
      }
    }
    RowOutcome verdict = filter.judge(row);
    for (StatusColumn column : columns) {
      Treatment treatment = treatment(column, row);
      boolean overruled = filter.decides(column.index()) && treatment != Treatment.NEGATED;
      if (treatment != Treatment.COUNTED && !overruled) {
        verdict = verdict.orStronger(column.verdict(treatment, row));
      }
    }
    return !verdict.isLeftOut() && isSpending(row)
        ? new RowOutcome(Treatment.LEFT_OUT, "money that was spent", "")
        : verdict;
  }

  private Treatment treatment(StatusColumn column, Row row) {
    Meaning meaning = column.meaningOf(row);
    if (column.kind() == Kind.HINT) {
      return meaning == Meaning.NO_SALE ? Treatment.DOUBTED : Treatment.COUNTED;
    }
    if (isAboutARefund(meaning) && isNegative(row)) {
      return Treatment.COUNTED;
    }
    return switch (meaning) {
      case SALE, YES -> Treatment.COUNTED;
      case UNKNOWN -> Treatment.DOUBTED;
      case NO_SALE ->
          column.isBelieved() || isNegative(row) ? Treatment.LEFT_OUT : Treatment.DOUBTED;
      case PARTLY_REFUNDED -> isTakenBack(row) ? Treatment.COUNTED : Treatment.DOUBTED;
      case REFUNDED -> ofARefundedSale(row);
      // As a status, it is short for "refunded".
      case REFUND -> column.kind() == Kind.TYPE ? ofARefund(column, row) : ofARefundedSale(row);
    };
  }

  private Treatment ofARefundedSale(Row row) {
    return isTakenBack(row) ? Treatment.COUNTED : Treatment.LEFT_OUT;
  }

  private static Treatment ofARefund(StatusColumn column, Row row) {
    return column.isRefundWithoutItsMinus(row) ? Treatment.NEGATED : Treatment.DOUBTED;
  }

  /** If a refund column or a row below 0 takes the money back, the sale itself must count. */
  private boolean isTakenBack(Row row) {
    boolean everyRefundHasARow =
        (layout.export() != null && !refundRows.isEmpty()) || refundRows.size() >= MAX_REFUND_ROWS;
    return NumberColumn.signOf(mapping.cell(row, Role.REFUND)) != 0
        || everyRefundHasARow
        || orderAndMoneyOf(row).stream().anyMatch(refundRows::contains);
  }

  private List<Long> orderAndMoneyOf(Row row) {
    String order = mapping.cell(row, Role.ORDER).text();
    long money = OrderSample.hash(mapping.cell(row, mapping.money()).text().replaceAll("\\D", ""));
    return order.isEmpty() ? List.of(money) : List.of(money, OrderSample.hash("#" + order));
  }

  /** In an account that also pays, money that leaves is a refund only if it says so. */
  private boolean isSpending(Row row) {
    return layout.export() != null
        && layout.export().hasSpending()
        && !columns.isEmpty()
        && isNegative(row)
        && columns.stream()
            .noneMatch(
                column ->
                    column.meaningOf(row) == Meaning.REFUND
                        || (column.kind() == Kind.TYPE && filter.decides(column.index())));
  }

  private static boolean isAboutARefund(Meaning meaning) {
    return meaning == Meaning.REFUND
        || meaning == Meaning.REFUNDED
        || meaning == Meaning.PARTLY_REFUNDED;
  }

  private boolean isNegative(Row row) {
    return NumberColumn.signOf(mapping.cell(row, mapping.money())) < 0
        || (!mapping.has(Role.TOTAL) && NumberColumn.signOf(mapping.cell(row, Role.QUANTITY)) < 0);
  }
}
