package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.source.KafkaRanges;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.ShopTotals;
import dev.shopwindow.consumer.window.Windowing;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;

/** The streaming query, with its stages in the order of the data. */
public record Pipeline(
    Run run,
    Connection kafka,
    ArchiveDrafter drafter,
    Upserter upserter,
    ShardStores stores,
    ShardStores dayStores,
    BatchRunner runner) {

  /**
   * Starts the query.
   *
   * @param ranges the offsets that Spark plans for each micro-batch, from {@link KafkaRanges}
   */
  public StreamingQuery start(Dataset<Row> ranges, String checkpoint, Trigger trigger)
      throws TimeoutException {
    Settings settings = run.settings();
    Settings asBegun = settings.withClockSkew(run.clockSkews().get(0));

    // Stages 1 to 4 are plain Java. They run in a Spark task for each range of offsets.
    // 1. Read the range's records.
    // 2. Decode each into its sales, or into the reason why it holds none.
    Flow<DecodedRecord> decoded =
        Flow.of(ranges, runner.tasks())
            .then(new RecordReader(kafka))
            .then(new RecordDecoder(settings, run.cutover()));

    // 3. Classify each as counted, late or rejected. A duplicate within the range is rejected here.
    // In a backlog, the archive gets a copy of the sales, and need not decode them all again.
    // A rejected record ends on a dead-letter topic. A late sale is copied to one, and goes on.
    Flow<Verdict> sales =
        decoded
            .then(new RecordClassifier(asBegun, run.cutover(), LastArrival.readFrom(kafka)))
            .then(new RangeDeduplicator())
            .then(drafter)
            .then(new VerdictRouter(DeadLetterTopics.of(kafka)));

    // 4. Pre-aggregate the sales that share their shop and windows, and fingerprint those with ids.
    Flow<Summary> summaries = sales.then(new PreAggregator(settings, stores.shards()));

    // Stages 5 to 8 are plain Java too. They run in a task for each shard, on its state store.
    // 5. Upsert: where a sale with a key has a newer state, retract what was counted before.
    // 6. Deduplicate: reject each sale that was read before, and take it back out of the sums.
    Flow<PartialSum> unique =
        summaries.keyBy(new ByShopOrKey(), stores).then(upserter).then(new Deduplicator());

    // 7. Add each sum to its shop's business day.
    // 8. Key it by shop and currency.
    Dataset<Row> sums =
        unique
            .keyAgainBy(new ByShop(), dayStores)
            .then(new DayAggregator())
            .then(runner.output().afterDays())
            .then(new CurrencyKeyer())
            .toDataset(Encoders.row(ShopTotals.PARTIAL_SUMS));

    // 9. Window by event time under the watermark. This is Spark's own aggregation.
    Dataset<Row> totals = ShopTotals.perSeries(sums, new Windowing(settings));

    // 10. Publish. Spark commits the micro-batch after this, and retries it after a crash.
    VoidFunction2<Dataset<Row>, Long> publish = runner::run;
    return totals
        .writeStream()
        .outputMode(settings.outputMode().toString())
        .option("checkpointLocation", checkpoint)
        .trigger(trigger)
        .foreachBatch(publish)
        .start();
  }
}
