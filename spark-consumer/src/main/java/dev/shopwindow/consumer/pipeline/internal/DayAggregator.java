package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.consumer.shard.internal.StoredDays;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.window.PartialSum;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stage 7, business days: adds each sum to its shop's day, and passes it on. No watermark applies,
 * so a day takes its sales however late they are. The days that change go into the result.
 */
record DayAggregator() implements Stage<PartialSum, PartialSum> {
  private static final int MAX_HELD = 20_000;

  private record Key(String shopId, LocalDate day, @Nullable String currency) {}

  @Override
  public Iterator<PartialSum> apply(StageContext context, Iterator<PartialSum> sums) {
    StoredDays days = new StoredDays(context.shard().store());
    PackedDays changed = context.result().days();
    if (context.batch().publishAllDays()) {
      days.forEachJson(changed::add);
    }
    ShopCalendars calendars = context.batch().policy().calendars();
    Map<Key, Sum> held = new LinkedHashMap<>();
    Runnable store =
        () -> {
          // A day that got nothing but duplicates is unchanged.
          held.values().removeIf(Sum::isZero);
          held.forEach((key, sum) -> changed.add(days.add(shareOf(key, sum, calendars))));
          held.clear();
        };
    Iterator<PartialSum> passed =
        Iterators.transform(
            sums,
            sum -> {
              LocalDate day = calendars.of(sum.shopId()).dayOf(sum.soldAt());
              held.merge(new Key(sum.shopId(), day, sum.currency()), sum.sum(), Sum::plus);
              if (held.size() >= MAX_HELD) {
                store.run();
              }
              return sum;
            });
    return Stage.andThen(passed, store);
  }

  private static DayTotal shareOf(Key key, Sum sum, ShopCalendars calendars) {
    return DayTotal.of(
        key.day(), key.shopId(), key.currency(), sum, null, calendars.of(key.shopId()));
  }
}
