package dev.shopwindow.consumer.intake;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.pipeline.internal.BatchContext;
import dev.shopwindow.consumer.pipeline.internal.DeadLetterTopics;
import dev.shopwindow.consumer.pipeline.internal.Flow;
import dev.shopwindow.consumer.pipeline.internal.Pipeline;
import dev.shopwindow.consumer.pipeline.internal.PreAggregator;
import dev.shopwindow.consumer.pipeline.internal.RecordClassifier;
import dev.shopwindow.consumer.pipeline.internal.RecordDecoder;
import dev.shopwindow.consumer.pipeline.internal.RecordReader;
import dev.shopwindow.consumer.pipeline.internal.StatePolicy;
import dev.shopwindow.consumer.pipeline.internal.Summary;
import dev.shopwindow.consumer.pipeline.internal.Tasks;
import dev.shopwindow.consumer.pipeline.internal.VerdictRouter;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.sparkprivate.internal.AccumulatorNames;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.Series;
import dev.shopwindow.consumer.window.ShopTotals;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/**
 * Stages 1 to 4 of the {@link Pipeline} under their released name, for a query of one's own. They
 * read as in format 1, with no ids and no currencies.
 *
 * @deprecated It finds no duplicates and keeps no currencies apart. Read the consumer's topics.
 */
@Deprecated
public final class Intake implements Serializable {
  /** The name of the accumulator by which running tasks show that they are making progress. */
  public static final String RECORDS_READ = AccumulatorNames.RECORDS_READ;

  private final Settings settings;
  private final Connection connection;
  private final Tasks tasks;

  public Intake(Settings settings, Connection connection, SparkContext spark) {
    this.settings = settings;
    this.connection = connection;
    // These stages have no state, so they never ask for the policy.
    var calendar = new BusinessCalendar(settings.zone(), LocalTime.MIDNIGHT);
    var policy = new StatePolicy(Duration.ZERO, new ShopCalendars(calendar, Map.of()));
    this.tasks =
        Tasks.of(
            spark,
            () ->
                new BatchContext(
                    0, BatchLimits.sentTo(TaskContext.get()), policy, Map.of(), 0, false));
  }

  public Dataset<Row> salesOf(Dataset<Row> ranges) {
    return Flow.of(ranges, tasks)
        .then(new RecordReader(connection))
        .then(new RecordDecoder(settings, null))
        .then(new RecordClassifier(settings))
        .then(new VerdictRouter(DeadLetterTopics.of(connection)))
        .then(new PreAggregator(settings, Shards.ONE))
        .<Row>then((context, summaries) -> Iterators.transform(summaries, Intake::rowOf))
        .toDataset(Encoders.row(ShopTotals.SALES));
  }

  private static Row rowOf(Summary summary) {
    PartialSum sum = ((Summary.OfSales) summary).sum();
    return sum.toRow(Series.plain(sum.shopId()));
  }

  /** The verdicts since the last call. */
  public Tally takeTally() {
    Tally tally = tasks.resultOf(0).tally();
    tasks.clear();
    return tally;
  }
}
