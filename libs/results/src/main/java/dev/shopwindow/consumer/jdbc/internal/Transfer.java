package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Brings both tables up to the end of one batch, within a transaction that its caller ends. */
final class Transfer {
  private final OutputFeed feed;
  private final Progress cut;
  private final Topics topics;
  private final Map<String, String> topicIds;
  private final BatchChanges changes;

  Transfer(OutputFeed feed, Progress cut, Map<String, String> topicIds) {
    this.feed = feed;
    this.cut = cut;
    this.topics = new Topics(cut.run().topic());
    this.topicIds = topicIds;
    this.changes = new BatchChanges(cut);
  }

  Position days(TableWriter table) {
    // Until the run may write its days, they are still to come.
    if (cut.run().daysTopicId() == null) {
      return table.from;
    }
    Map<String, Map<Integer, Long>> next = new HashMap<>();
    read(table, topics.days(), DayTotal.class, next, changes.ofDays(table.from, table::add));
    return finish(table, next);
  }

  Position totals(TableWriter table) {
    Map<String, Map<Integer, Long>> next = new HashMap<>();
    read(table, topics.totals(), Total.class, next, changes.ofTotals(table.from, table::add));
    read(table, topics.late(), LateSale.class, next, changes.ofLateSales(table.from, table::add));
    return finish(table, next);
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
