package dev.shopwindow.consumer.window;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Sale;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Sums a task's sales before Spark sees them, which spares it a row for each sale. Sales are summed
 * only with others of the same shop, currency and windows, and a sum bears the time of its newest
 * sale. So Spark's totals and its watermark come out as they would from the sales themselves.
 */
public final class PartialSums {
  private static final int MAX_SUMS = 20_000;

  private final long paneSeconds;
  private final int maxSums;
  private Map<Slot, Pane> sums = new LinkedHashMap<>();

  /** A pane is a stretch of time in which no window and no business day starts or ends. */
  private record Slot(long pane, String shopId, @Nullable String currency) {}

  public PartialSums(Settings settings) {
    this(settings, MAX_SUMS);
  }

  /** It is full once it has {@code maxSums} sums. */
  public PartialSums(Settings settings, int maxSums) {
    this.maxSums = maxSums;
    paneSeconds =
        BigInteger.valueOf(settings.window().toSeconds())
            .gcd(BigInteger.valueOf(settings.slide().toSeconds()))
            .gcd(BigInteger.valueOf(Duration.ofMinutes(1).toSeconds()))
            .longValue();
  }

  public void add(Sale sale) {
    Slot slot =
        new Slot(
            sale.transactionTimestamp().getEpochSecond() / paneSeconds,
            sale.shopId(),
            sale.currency());
    sums.computeIfAbsent(slot, unused -> new Pane()).add(sale);
  }

  /** Whether it is time to {@link #takeSums take the sums}, so that memory stays bounded. */
  public boolean isFull() {
    return sums.size() >= maxSums;
  }

  /**
   * The sums so far, as rows.
   *
   * @deprecated Use {@link #takeSums} and {@link PartialSum#toRow}.
   */
  @Deprecated
  public Iterator<Row> take() {
    return Iterators.transform(
        takeSums(),
        sum ->
            sum.toRow(
                new Series(
                    sum.shopId(),
                    sum.currency(),
                    sum.currency() == null ? Instant.EPOCH : Series.NEVER)));
  }

  /** The sums so far, in the order of their first sales. */
  public Iterator<PartialSum> takeSums() {
    Map<Slot, Pane> taken = sums;
    sums = new LinkedHashMap<>();
    return taken.entrySet().stream().map(each -> each.getValue().in(each.getKey())).iterator();
  }

  /** The sales of one slot so far. */
  private static final class Pane {
    private Instant newest = Instant.EPOCH;
    private Sum sum = Sum.ZERO;

    void add(Sale sale) {
      if (sale.transactionTimestamp().isAfter(newest)) {
        newest = sale.transactionTimestamp();
      }
      sum = sum.plus(Sum.of(sale));
    }

    PartialSum in(Slot slot) {
      return new PartialSum(newest, slot.shopId(), slot.currency(), sum);
    }
  }
}
