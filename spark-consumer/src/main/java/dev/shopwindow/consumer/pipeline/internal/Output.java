package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.ShopTotals;
import java.util.Iterator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Says who publishes the totals and the days: the driver, or the tasks that have made them. */
public sealed interface Output permits Output.ByDriver, ShardOutput {
  /** The stage that follows the {@link DayAggregator}. */
  Stage<PartialSum, PartialSum> afterDays();

  /** Runs stages 1 to 9, and returns the totals that are left for the driver to publish. */
  Iterator<Total> run(Dataset<Row> totals, BatchContext batch, Tasks tasks);

  /** For one shard. It takes a single producer, and one transaction for most micro-batches. */
  record ByDriver() implements Output {
    @Override
    public Stage<PartialSum, PartialSum> afterDays() {
      return (context, sums) -> sums;
    }

    @Override
    public Iterator<Total> run(Dataset<Row> totals, BatchContext batch, Tasks tasks) {
      return Iterators.transform(
          totals.toLocalIterator(), row -> ShopTotals.totalOf(row, batch.number()));
    }
  }
}
