package dev.shopwindow.producer.file.sort;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import dev.shopwindow.producer.file.internal.sort.SaleCodec;
import java.util.Comparator;
import java.util.function.Predicate;

/**
 * Takes sales in any order and gives them back in time order; those of one time stay as they came.
 * Those that do not fit in memory wait in a temporary file.
 *
 * @deprecated Use {@code SalesFiles}, which sorts the sales and the orders of its files itself.
 */
@Deprecated
public final class SortedSales {
  private static final long DEFAULT_MEMORY = 24 << 20;

  private final ExternalSort<Sale> sales;

  public SortedSales(Scratch scratch) {
    this(scratch, DEFAULT_MEMORY);
  }

  SortedSales(Scratch scratch, long memory) {
    Comparator<Sale> byTime = Comparator.comparing(Sale::transactionTimestamp);
    sales = new ExternalSort<>(scratch, SaleCodec.INSTANCE, byTime, memory);
  }

  public void add(Sale sale) {
    sales.add(sale);
  }

  /** Hands the sales to {@code reader}, oldest first, until that returns false. */
  public void read(Predicate<Sale> reader) {
    sales.read(reader);
  }
}
