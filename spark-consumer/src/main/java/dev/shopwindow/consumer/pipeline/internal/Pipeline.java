package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.ShopTotals;
import dev.shopwindow.consumer.window.Windowing;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;

/** The streaming query: nine stages, in the order of the data. */
public record Pipeline(
    Run run,
    CheckpointLog checkpoint,
    Trigger trigger,
    ArchiveDrafter drafter,
    VerdictRouter router,
    DayAggregator days,
    Publisher publisher) {

  public StreamingQuery start(Source source, StateSetup state, List<TotalsSink> sinks)
      throws TimeoutException {
    Settings settings = run.settings();

    // Stages 1 to 4 are plain Java. Flow chains them inside one Spark task for each range.
    // 1. Read the records at the offsets that Spark's Kafka source has planned for the micro-batch.
    Flow<ConsumerRecord<byte[], byte[]>> records = source.read();
    // 2. Decode each into its sales, or the reason why it holds none.
    // In a backlog, the archive gets a copy here, and need not decode it all again.
    Flow<DecodedRecord> decoded =
        records.then(new RecordDecoder(settings, run.cutover())).then(drafter);
    // 3. Classify each as counted, late or rejected. A rejected record ends on a dead-letter topic.
    // A late sale is copied to one, and goes on: stage 8 drops it from the closed windows.
    Flow<Verdict> sales = decoded.then(new RecordClassifier(settings)).then(router);
    // 4. Pre-aggregate the sales that share their shop and windows, and fingerprint those with ids.
    Flow<Summary> summaries = sales.then(new PreAggregator(settings));

    // Stages 5 to 7 are plain Java too. They run in one task for all ranges, on a state store.
    // 5. Deduplicate: reject each sale that was read before, and take it back out of the sums.
    StatefulFlow<PartialSum> unique =
        StatefulFlow.gathering(summaries).then(Deduplicator.of(source, run, router));
    // 6. Add each sum to its shop's business day.
    // 7. Key it by shop and currency.
    Dataset<Row> sums =
        unique
            .then(days)
            .then(new CurrencyKeyer())
            .toDataset(Encoders.row(ShopTotals.SALES), state);

    // 8. Window by event time under the watermark: Spark's own aggregation.
    Dataset<Row> totals = ShopTotals.perShop(sums, new Windowing(settings));

    // 9. Publish. Spark commits the micro-batch after this, and repeats it after a crash.
    VoidFunction2<Dataset<Row>, Long> publish =
        (rows, batch) -> {
          // No stage has run yet, so this is in time to give stage 3 the batch's watermark.
          WatermarkRelay.sendUpstream(
              checkpoint, batch, state.policies().of(batch), rows.sparkSession());
          publisher.publish(batch, () -> totalsIn(rows, batch), days::takeChanged, sinks);
        };
    return totals
        .writeStream()
        .outputMode(settings.outputMode().toString())
        .option("checkpointLocation", checkpoint.location())
        .trigger(trigger)
        .foreachBatch(publish)
        .start();
  }

  /** Spark is lazy: stages 1 to 8 run only when this is iterated, and so it is iterated once. */
  private static Iterator<Total> totalsIn(Dataset<Row> rows, long batch) {
    return Iterators.transform(rows.toLocalIterator(), row -> ShopTotals.totalOf(row, batch));
  }
}
