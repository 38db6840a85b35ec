package dev.shopwindow.consumer.intake;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.LastRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.pipeline.internal.Pipeline;
import dev.shopwindow.consumer.pipeline.internal.PreAggregator;
import dev.shopwindow.consumer.pipeline.internal.RecordClassifier;
import dev.shopwindow.consumer.pipeline.internal.RecordDecoder;
import dev.shopwindow.consumer.pipeline.internal.Source;
import dev.shopwindow.consumer.pipeline.internal.Summary;
import dev.shopwindow.consumer.pipeline.internal.VerdictRouter;
import dev.shopwindow.consumer.spark.internal.AccumulatorNames;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.Series;
import dev.shopwindow.consumer.window.ShopTotals;
import java.io.Serializable;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Stages 1 to 4 of the {@link Pipeline} under their released name, for a query of one's own. They
 * read as in format 1, with no ids and no currencies.
 */
public final class Intake implements Serializable {
  /** The name of the accumulator by which running tasks show that they are getting on. */
  public static final String RECORDS_READ = AccumulatorNames.RECORDS_READ;

  private final Settings settings;
  private final VerdictRouter router;
  private final CollectionAccumulator<LastRecord> lastRead;

  public Intake(Settings settings, Connection connection, SparkContext spark) {
    this.settings = settings;
    this.lastRead = spark.collectionAccumulator();
    this.router = new VerdictRouter(connection, spark.collectionAccumulator());
  }

  public Dataset<Row> salesOf(Dataset<Row> ranges) {
    return new Source(ranges, router.connection(), lastRead)
        .read()
        .then(new RecordDecoder(settings, null))
        .then(new RecordClassifier(settings))
        .then(router)
        .then(new PreAggregator(settings))
        .<Row>then((slice, summaries) -> Iterators.transform(summaries, Intake::rowOf))
        .toDataset(Encoders.row(ShopTotals.SALES));
  }

  private static Row rowOf(Summary summary) {
    PartialSum sum = ((Summary.OfSales) summary).sum();
    return sum.toRow(Series.plain(sum.shopId()));
  }

  /** The verdicts since the last call. */
  public Tally takeTally() {
    lastRead.reset();
    return router.takeTally();
  }
}
