package dev.shopwindow.consumer.explain.internal;

import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.store.DurableFileSystem;
import dev.shopwindow.consumer.window.ShopTotals;
import dev.shopwindow.consumer.window.Windowing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;

/** The consumer's own aggregation in one output mode, on real Spark, with files for a source. */
final class Trial implements AutoCloseable {
  private final Path folder;
  private final Queue<Total> emitted = new ConcurrentLinkedQueue<>();
  private final StreamingQuery query;
  private int deliveries;

  Trial(SparkSession spark, Settings settings, Path folder) throws IOException, TimeoutException {
    this.folder = folder;
    Path sales = Files.createDirectories(folder.resolve("sales"));
    VoidFunction2<Dataset<Row>, Long> note =
        (rows, batch) ->
            rows.collectAsList().forEach(row -> emitted.add(ShopTotals.totalOf(row, batch)));
    query =
        ShopTotals.perSeries(
                spark
                    .readStream()
                    .schema(ShopTotals.PARTIAL_SUMS)
                    .csv(DurableFileSystem.locationOf(sales)),
                new Windowing(settings))
            .writeStream()
            .outputMode(settings.outputMode().toString())
            .option(
                "checkpointLocation", DurableFileSystem.locationOf(folder.resolve("checkpoint")))
            .foreachBatch(note)
            .start();
  }

  void send(List<Sale> sales) throws IOException {
    List<String> lines =
        sales.stream()
            .map(
                sale ->
                    "%s,%s,%s,1,1"
                        .formatted(sale.transactionTimestamp(), sale.shopId(), sale.totalCost()))
            .toList();
    Files.move(
        Files.write(folder.resolve("draft"), lines),
        folder.resolve("sales/" + ++deliveries + ".csv"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * What Spark emits for the last delivery, and in the empty micro-batch by which it then applies
   * the new watermark.
   */
  List<Total> awaitTotals() {
    // The first wait may end on a look for files that began before the delivery.
    query.processAllAvailable();
    query.processAllAvailable();
    List<Total> totals = List.copyOf(emitted);
    emitted.clear();
    return totals;
  }

  /** As Spark reports it. */
  Instant watermark() {
    return Instant.parse(
        query.lastProgress().eventTime().getOrDefault("watermark", Instant.EPOCH.toString()));
  }

  @Override
  public void close() throws TimeoutException {
    query.stop();
  }
}
