package dev.shopwindow.bench.peer;

import java.math.BigDecimal;

/** What the job needs of a sale. It is a class with open fields, which Flink serializes best. */
public final class Purchase {
  public long soldAt;
  public int shop;
  public long cents;

  /** Empty if it has none. */
  public String eventId = "";

  /** Exact: it throws for a fraction of a cent. */
  public static long centsOf(BigDecimal money) {
    return money.movePointRight(2).longValueExact();
  }
}
