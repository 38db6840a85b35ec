package dev.shopwindow.producer.file;

/**
 * What becomes of a row that can be read.
 *
 * @param reason the column and value that the summary names it by
 * @param option what would leave out a doubted row
 */
record RowOutcome(Treatment treatment, String reason, String option) {
  static final RowOutcome SALE = new RowOutcome(Treatment.COUNTED, "", "");

  /** Where the columns of a row disagree, a later one wins. */
  enum Treatment {
    COUNTED,
    /** Counted, though its status is not understood. */
    DOUBTED,
    /** A refund that is written without its minus. */
    NEGATED,
    /** Left out by --where or --where-not. */
    FILTERED,
    LEFT_OUT
  }

  boolean isLeftOut() {
    return treatment == Treatment.FILTERED || treatment == Treatment.LEFT_OUT;
  }

  RowOutcome orStronger(RowOutcome other) {
    return other.treatment.compareTo(treatment) > 0 ? other : this;
  }
}
