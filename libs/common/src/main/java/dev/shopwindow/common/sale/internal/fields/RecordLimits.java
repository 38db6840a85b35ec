package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.text.Figures;

/** How much one record may hold. */
public final class RecordLimits {
  public static final int BYTES = 1 << 20;
  public static final int NESTING = 64;
  public static final int NAME_OR_NUMBER = 1_000;
  public static final int ITEMS = 10_000;
  public static final int ENVELOPES = 8;

  /** Ends the reading of the whole record. */
  public static final class Exceeded extends RuntimeException {
    private Exceeded(String what) {
      super("the record has " + what, null, false, false);
    }
  }

  private RecordLimits() {}

  public static void checkItems(int items) {
    if (items > ITEMS) {
      throw new Exceeded("over " + Figures.count(ITEMS, "sale"));
    }
  }

  public static void checkEnvelopes(int envelopes) {
    if (envelopes > ENVELOPES) {
      throw new Exceeded("over " + ENVELOPES + " envelopes, one inside another");
    }
  }
}
