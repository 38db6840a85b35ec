package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.consumer.read.Places;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Brings both tables up to the end of one batch, within a transaction that its caller ends. */
final class Transfer {
  private static final int MAX_NAMES = 100_000;

  private final OutputFeed feed;
  private final Progress cut;
  private final Topics topics;
  private final Map<String, String> topicIds;

  /** A late sale has no shop's name, but the day that it changes has. */
  private final Map<String, String> names = new HashMap<>();

  Transfer(OutputFeed feed, Progress cut, Map<String, String> topicIds) {
    this.feed = feed;
    this.cut = cut;
    this.topics = new Topics(cut.run().topic());
    this.topicIds = topicIds;
  }

  Position days(TableWriter table) {
    Map<String, Map<Integer, Long>> next = new HashMap<>();
    // Until the run may write its days, they are still to come.
    if (cut.run().daysTopicId() == null) {
      return table.from;
    }
    read(
        table,
        topics.days(),
        DayTotal.class,
        next,
        day -> {
          if (day.shopName() != null && names.size() < MAX_NAMES) {
            names.put(day.shopId(), day.shopName());
          }
          return !cut.run().id().equals(day.runId())
              || take(
                  day.batch(),
                  batch ->
                      table.add(
                          new Change(
                              Key.of(day),
                              day.shopName(),
                              "day",
                              batch,
                              Sums.of(day),
                              table.isRecounting(false),
                              day.calendar())));
        });
    return finish(table, next);
  }

  Position totals(TableWriter table) {
    Map<String, Map<Integer, Long>> next = new HashMap<>();
    boolean isRecount = table.isRecounting(cut.run().settings().outputMode() == OutputMode.APPEND);
    read(
        table,
        topics.totals(),
        Total.class,
        next,
        total ->
            take(
                total.batch(),
                batch ->
                    table.add(
                        new Change(
                            Key.of(total),
                            total.shopName(),
                            total.keyedByCurrency() ? "keyed" : "plain",
                            batch,
                            Sums.of(total),
                            isRecount,
                            null))));
    // A crash repeats late sales. Their own offsets tell which the table has.
    Places seen = new Places();
    Offsets written = new Offsets(table.from.inputEnds());
    Offsets ends = Offsets.endOf(cut);
    read(
        table,
        topics.late(),
        LateSale.class,
        next,
        late -> {
          boolean isBeforeTheCut = ends.isPast(late.partition(), late.offset());
          if (isBeforeTheCut
              && !written.isPast(late.partition(), late.offset())
              && seen.add(late.place())) {
            add(late, table);
          }
          return isBeforeTheCut;
        });
    return finish(table, next);
  }

  private void add(LateSale late, TableWriter table) {
    for (Window window : late.missedWindows()) {
      Total share = Total.of(window, late.sale());
      table.add(
          new Change(
              Key.of(share),
              names.get(share.shopId()),
              null,
              cut.batch(),
              Sums.ofLate(share),
              table.isRecounting(false),
              null));
    }
  }

  /**
   * False for a record of a batch that is still under way. One without a batch is not the
   * consumer's.
   */
  private boolean take(@Nullable Long batch, LongConsumer action) {
    if (batch != null && batch <= cut.batch()) {
      action.accept(batch);
    }
    return batch == null || batch <= cut.batch();
  }

  private <T> void read(
      TableWriter table,
      String topic,
      Class<T> type,
      Map<String, Map<Integer, Long>> next,
      Predicate<T> taken) {
    String id = topic + " " + topicIds.get(topic);
    next.put(id, feed.read(topic, table.from.next().getOrDefault(id, Map.of()), type, taken));
  }

  private Position finish(TableWriter table, Map<String, Map<Integer, Long>> next) {
    table.flush();
    return new Position(cut.run(), cut.batch(), cut.endOffsets(), next, table.from.past());
  }
}
