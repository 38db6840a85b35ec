package dev.shopwindow.producer.file.columns;

import java.util.Locale;

/** What a column can be to a sale: the fields of --map. */
public enum Role {
  TIME,
  DATE,
  SHOP,
  PRODUCT,
  QUANTITY,
  TOTAL,
  PRICE,
  CURRENCY,
  ZONE,
  /** What the lines of one order or receipt have in common. */
  ORDER,
  /** A total that is the whole order's, however many lines it stands on. */
  ORDER_TOTAL,
  DISCOUNT,
  DISCOUNT_RATE,
  REFUND,
  STATUS,
  /** What names an order within its shop, so that a later state replaces it. */
  KEY,
  /** What tells the newer of two states of an order. */
  VERSION,
  /** What is sent as the sale's event id. */
  ID;

  /** Whether it only names the sale. Its column may have another role too, and is in no mapping. */
  public boolean namesTheSale() {
    return this == KEY || this == VERSION || this == ID;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
