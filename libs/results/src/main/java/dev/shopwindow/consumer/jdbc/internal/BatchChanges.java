package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.read.Places;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns the records of the output topics into changes of rows, up to the end of one batch. It knows
 * neither Kafka nor SQL.
 *
 * <p>Each method returns a reader for one topic. The reader gives its changes to {@code table}, and
 * answers false for a record of a later batch, which has to be read again.
 */
final class BatchChanges {
  private static final int MAX_NAMES = 100_000;

  private final Progress cut;

  /** A late sale has no shop's name, but the day that it changes has. */
  private final Map<String, String> names = new HashMap<>();

  BatchChanges(Progress cut) {
    this.cut = cut;
  }

  Predicate<DayTotal> ofDays(Position from, Consumer<Change> table) {
    boolean isRecount = from.isRecounting(false);
    return day -> {
      if (day.shopName() != null && names.size() < MAX_NAMES) {
        names.put(day.shopId(), day.shopName());
      }
      if (!cut.run().id().equals(day.runId())) {
        return true;
      }
      return take(
          day.batch(),
          table,
          batch ->
              new Change(
                  Key.of(day),
                  day.shopName(),
                  "day",
                  batch,
                  RowSum.of(day),
                  isRecount,
                  day.calendar()));
    };
  }

  Predicate<Total> ofTotals(Position from, Consumer<Change> table) {
    boolean isRecount = from.isRecounting(cut.run().settings().outputMode() == OutputMode.APPEND);
    return total -> {
      String series = total.keyedByCurrency() ? "keyed" : "plain";
      return take(
          total.batch(),
          table,
          batch ->
              new Change(
                  Key.of(total),
                  total.shopName(),
                  series,
                  batch,
                  RowSum.of(total),
                  isRecount,
                  null));
    };
  }

  /** A retried batch publishes its late sales again. Their own offsets tell which the table has. */
  Predicate<LateSale> ofLateSales(Position from, Consumer<Change> table) {
    Places seen = new Places();
    Offsets written = new Offsets(from.inputEnds());
    Offsets ends = Offsets.endOf(cut);
    return late -> {
      if (!ends.isPast(late.partition(), late.offset())) {
        return false;
      }
      if (!written.isPast(late.partition(), late.offset()) && seen.add(late.place())) {
        late.missedWindows()
            .forEach(window -> table.accept(lateChange(Total.of(window, late.sale()), from)));
      }
      return true;
    };
  }

  private Change lateChange(Total share, Position from) {
    return new Change(
        Key.of(share),
        names.get(share.shopId()),
        null,
        cut.batch(),
        RowSum.ofLate(share),
        from.isRecounting(false),
        null);
  }

  /** A record without a batch is not the consumer's, and is skipped. */
  private boolean take(@Nullable Long batch, Consumer<Change> table, LongFunction<Change> change) {
    if (batch == null) {
      return true;
    }
    if (batch > cut.batch()) {
      return false;
    }
    table.accept(change.apply(batch));
    return true;
  }
}
