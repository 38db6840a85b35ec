package dev.shopwindow.bench.sales;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Sales in one style, on a topic that is named after them. */
public record Backlog(String topic, Sales sales, Style style) {
  public static Backlog of(String name, Sales sales, Style style) {
    return new Backlog("bench_" + name + "_" + sales.count(), sales, style);
  }

  public static Backlog ofAnHour(long count, Style style) {
    return of(style.name().toLowerCase(Locale.ROOT), Sales.ofAnHour(count), style);
  }

  /** Other sales for the same topic, with no faults. */
  public Backlog with(Sales others) {
    return new Backlog(topic, others, Style.REALISTIC);
  }

  /**
   * The number of each record, as {@link SaleState} has it, in the order of sending. A duplicate's
   * comes again.
   */
  public void forEachRecord(LongConsumer action) {
    Resends resends = new Resends(sales, isKeyed());
    for (long number = 0; number < sales.count(); number++) {
      action.accept(number);
      if (style.isDirty() && !style.isBroken(number)) {
        resends.plan(number);
      }
      resends.sendDueAfter(number, action);
    }
  }

  public boolean isKeyed() {
    return style == Style.KEYED;
  }

  /** How many of its sales change. */
  public long changes() {
    return isKeyed() ? countOf(SaleState::changes) : 0;
  }

  /** How many records it has, with the duplicates and the changes. */
  public long records() {
    LongAdder records = new LongAdder();
    forEachRecord(number -> records.increment());
    return records.sum();
  }

  /** The right totals of the sales from number {@code first} on, by arithmetic alone. */
  public Totals totalsFrom(long first) {
    Totals totals = new Totals();
    for (long number = first; number < sales.count(); number++) {
      if (!style.isLate(number) && !style.isBroken(number)) {
        long last = isKeyed() ? SaleState.lastRecordOf(sales, number) : number;
        SaleState.of(sales, last).addTo(totals);
      }
    }
    return totals;
  }

  /** By partition, the offset at which the sales from number {@code first} on begin. */
  public Map<Integer, Long> offsetsOf(long first) {
    long[] before = new long[sales.partitions()];
    for (long number = 0; number < first; number++) {
      before[sales.partition(number)]++;
    }
    return IntStream.range(0, before.length)
        .boxed()
        .collect(Collectors.toMap(each -> each, each -> before[each]));
  }

  public long countOf(LongPredicate which) {
    return LongStream.range(0, sales.count()).filter(which).count();
  }
}
