package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.log.Highlights;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.ShopTotals;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** For several shards: each task publishes its own totals or days, so none passes the driver. */
public record ShardOutput(String runId, boolean hasDaysTopic, Transactions transactions)
    implements Output, Serializable {
  /** They are held in memory, since a transaction may have to be sent again. */
  private static final int TOTALS_IN_A_TRANSACTION = 20_000;

  /** Sends results in one transaction. It is the seam between this class and Kafka. */
  public interface Transactions extends Serializable {
    /** Returns the offsets after what it has sent. */
    Offsets sendTotals(int shard, BatchContext batch, List<Total> totals);

    Offsets sendDays(int shard, BatchContext batch, Iterable<DayTotal> days);
  }

  @Override
  public Stage<PartialSum, PartialSum> afterDays() {
    return (context, sums) -> Stage.andThen(sums, () -> publishDays(context));
  }

  /**
   * A day can change twice in a micro-batch. All go in one transaction, so that a task that dies
   * cannot leave the first of the two values as the newest.
   */
  private void publishDays(StageContext context) {
    PackedDays changed = context.result().days();
    if (changed.isEmpty()) {
      return;
    }
    Highlights highlights = new Highlights();
    Iterable<DayTotal> days =
        Iterables.transform(changed, day -> context.batch().published(day, runId));
    for (DayTotal day : days) {
      highlights.add(day);
      context.recordsRead().accept(1);
    }
    Offsets end =
        hasDaysTopic
            ? transactions.sendDays(context.shard().number(), context.batch(), days)
            : Offsets.NONE;
    context.result().published().add(new Published(Offsets.NONE, end, highlights.excerpt()));
    changed.clear();
  }

  @Override
  public Iterator<Total> run(Dataset<Row> totals, BatchContext batch, Tasks tasks) {
    totals
        .javaRDD()
        .foreachPartition(
            rows -> {
              int shard = TaskContext.getPartitionId();
              Stage<Row, Total> read =
                  (context, each) ->
                      Iterators.transform(
                          each, row -> ShopTotals.totalOf(row, context.batch().number()));
              tasks.runToTheEnd("totals " + shard, read.then(publishTotals(shard)), rows);
            });
    return Collections.emptyIterator();
  }

  /** It passes nothing on. */
  Stage<Total, Total> publishTotals(int shard) {
    return (context, totals) -> {
      Highlights highlights = new Highlights();
      Offsets end = Offsets.NONE;
      Iterator<List<Total>> chunks =
          Iterators.partition(
              Iterators.transform(totals, context.batch()::named), TOTALS_IN_A_TRANSACTION);
      while (chunks.hasNext()) {
        List<Total> chunk = chunks.next();
        end = end.max(transactions.sendTotals(shard, context.batch(), chunk));
        chunk.forEach(highlights::add);
        context.recordsRead().accept(chunk.size());
      }
      context.result().published().add(new Published(end, Offsets.NONE, highlights.excerpt()));
      return Collections.emptyIterator();
    };
  }
}
