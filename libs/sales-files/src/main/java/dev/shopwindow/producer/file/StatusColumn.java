package dev.shopwindow.producer.file;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.internal.layout.Layout;
import dev.shopwindow.producer.file.internal.vocabulary.Meaning;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.WrittenTime;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** One column that may say that a row is no sale. */
final class StatusColumn {
  private static final int MAX_CACHED = 1_000;
  private static final int MAX_LENGTH = 200;

  /** How far its name can be trusted. */
  enum Kind {
    STATUS,
    /** Believed only if it names sales too: it may be the type of the product. */
    TYPE,
    VOID_FLAG,
    REFUND_FLAG,
    /** Such as "Delivery status". A failure in it is pointed out, and no more. */
    HINT
  }

  private final Layout layout;
  private final int index;
  private final Kind kind;
  private final Map<String, Meaning> meanings = new HashMap<>();
  private final Map<Meaning, Long> seen = new EnumMap<>(Meaning.class);
  private final Set<String> refundsBelowZero = new HashSet<>();

  StatusColumn(Layout layout, int index, Kind kind) {
    this.layout = layout;
    this.index = index;
    this.kind = kind;
  }

  static String reason(String column, String value) {
    return Printable.cut(column, 60) + " " + Printable.quoted(value);
  }

  int index() {
    return index;
  }

  Kind kind() {
    return kind;
  }

  Meaning survey(Row row) {
    Meaning meaning = meaningOf(row);
    if (!row.cell(index).isEmpty()) {
      seen.merge(meaning, 1L, Long::sum);
    }
    return meaning;
  }

  void noteBelowZero(Row row) {
    if (refundsBelowZero.size() < MAX_CACHED) {
      refundsBelowZero.add(row.cell(index).text());
    }
  }

  boolean isUsed() {
    long sales = seen.getOrDefault(Meaning.SALE, 0L);
    long unknown = seen.getOrDefault(Meaning.UNKNOWN, 0L);
    long all = seen.values().stream().mapToLong(Long::longValue).sum();
    return switch (kind) {
      case STATUS, VOID_FLAG -> true;
      // Among fifty states, OK is Oklahoma.
      case TYPE -> all > sales + unknown || 4 * sales > unknown;
      case REFUND_FLAG -> unknown == 0 && all > sales;
      case HINT -> seen.containsKey(Meaning.NO_SALE);
    };
  }

  /**
   * Beside "Sale", "Draft" is no sale and "Return" a refund. Else they may be a beer and a ticket.
   */
  boolean isBelieved() {
    return kind != Kind.TYPE || layout.export() != null || seen.containsKey(Meaning.SALE);
  }

  /** Where other such refunds have their minus, one without is a coupon or fee that came back. */
  boolean isRefundWithoutItsMinus(Row row) {
    String value = row.cell(index).text();
    return !refundsBelowZero.contains(value)
        && (isBelieved() || Names.fold(value).startsWith("refund"));
  }

  Meaning meaningOf(Row row) {
    String value = row.cell(index).text();
    if (value.isEmpty() || value.equals("NULL")) {
      return Meaning.SALE;
    }
    if (meanings.size() > MAX_CACHED) {
      meanings.clear();
    }
    return value.length() > MAX_LENGTH
        ? Meaning.UNKNOWN
        : meanings.computeIfAbsent(value, this::lookUp);
  }

  private Meaning lookUp(String value) {
    Meaning meaning =
        layout.export() == null ? Vocabulary.meaningOf(value) : layout.export().meaningOf(value);
    if (kind == Kind.VOID_FLAG) {
      boolean set =
          meaning == Meaning.YES
              || meaning == Meaning.NO_SALE
              || WrittenTime.isOne(Cell.ofText(value));
      return set ? Meaning.NO_SALE : Meaning.SALE;
    }
    if (kind == Kind.REFUND_FLAG) {
      return meaning == Meaning.YES
          ? Meaning.REFUNDED
          : value.matches("0|\\p{L}+") ? Meaning.SALE : Meaning.UNKNOWN;
    }
    return meaning == Meaning.YES ? Meaning.UNKNOWN : meaning;
  }

  RowOutcome verdict(RowOutcome.Treatment treatment, Row row) {
    String name = layout.columns().name(index);
    String value = row.cell(index).text();
    if (treatment == RowOutcome.Treatment.DOUBTED) {
      String condition = layout.columns().reference(index) + "=" + Printable.cut(value, 60);
      return new RowOutcome(
          treatment, reason(name, value), "--where-not " + Printable.forAShell(condition));
    }
    return new RowOutcome(
        treatment,
        kind == Kind.VOID_FLAG ? Printable.cut(name, 60) + " is set" : reason(name, value),
        "");
  }
}
