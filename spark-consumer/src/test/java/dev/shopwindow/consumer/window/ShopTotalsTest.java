package dev.shopwindow.consumer.window;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.sale;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.store.DurableFileSystem;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.streaming.runtime.MemoryStream;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.jdk.javaapi.CollectionConverters;

/** The watermark's story, on real Spark. It trails the newest sale by five minutes. */
class ShopTotalsTest {
  private final SparkSession spark = Spark.session();
  private final MemoryStream<Row> sales =
      MemoryStream.apply(Encoders.row(ShopTotals.PARTIAL_SUMS), spark);
  private final List<String> emitted = new CopyOnWriteArrayList<>();
  @TempDir private Path checkpoint;
  private StreamingQuery query;

  @AfterEach
  void stop() throws TimeoutException {
    query.stop();
  }

  @Test
  void updatesAWindowUntilTheWatermarkPassesItsEnd() throws Exception {
    start(TUMBLING);
    assertThat(receive(sale("09:00:10", "10.00"), sale("09:00:20", "2", "7.00")))
        .containsExactly("09:00 shop 1: 10.00", "09:00 shop 2: 7.00");

    // The watermark goes to 09:00:59. A sale behind it still counts, since its window is open.
    assertThat(receive(sale("09:05:59", "1.00"))).containsExactly("09:05 shop 1: 1.00");
    assertThat(receive(sale("09:00:30", "2.50"))).containsExactly("09:00 shop 1: 12.50");

    // It goes to 09:01:00, and Spark drops the next one without a word. Hence RecordClassifier.
    assertThat(receive(sale("09:06:00", "1.00"))).containsExactly("09:06 shop 1: 1.00");
    assertThat(receive(sale("09:00:40", "100.00"))).isEmpty();
  }

  @Test
  void appendsAWindowOnlyOnceItIsClosed() throws Exception {
    start(settings(1, 1, OutputMode.APPEND));

    assertThat(receive(sale("09:00:10", "10.00"), sale("09:00:50", "2.50"))).isEmpty();
    assertThat(receive(sale("09:06:00", "1.00"))).containsExactly("09:00 shop 1: 12.50");
  }

  @Test
  void closesNoWindowInCompleteMode() throws Exception {
    start(settings(1, 1, OutputMode.COMPLETE));
    receive(sale("10:00:00", "1.00"));

    assertThat(receive(sale("09:00:10", "10.00")))
        .containsExactly("09:00 shop 1: 10.00", "10:00 shop 1: 1.00");
  }

  @Test
  void addsASaleToThoseOfItsSlidingWindowsThatAreOpen() throws Exception {
    start(settings(2, 1, OutputMode.UPDATE));
    assertThat(receive(sale("09:06:00", "1.00")))
        .containsExactly("09:05 shop 1: 1.00", "09:06 shop 1: 1.00");

    // The watermark is at 09:01, where the window from 08:59 has ended.
    assertThat(receive(sale("09:00:30", "4.00"))).containsExactly("09:00 shop 1: 4.00");
  }

  private void start(Settings settings) throws TimeoutException {
    VoidFunction2<Dataset<Row>, Long> note =
        (rows, batch) -> rows.collectAsList().forEach(row -> note(ShopTotals.totalOf(row, batch)));
    query =
        ShopTotals.perSeries(sales.toDF(), new Windowing(settings))
            .writeStream()
            .outputMode(settings.outputMode().toString())
            .option("checkpointLocation", DurableFileSystem.locationOf(checkpoint))
            .foreachBatch(note)
            .start();
  }

  private void note(Total total) {
    LocalTime start = LocalTime.ofInstant(total.windowStart(), ZoneOffset.UTC);
    emitted.add(start + " shop " + total.shopId() + ": " + total.totalCost());
  }

  /** Sends one micro-batch, and returns the totals that come of it. */
  private List<String> receive(Sale... batch) {
    emitted.clear();
    List<Row> rows =
        Stream.of(batch)
            .map(
                sale ->
                    RowFactory.create(
                        sale.transactionTimestamp(),
                        sale.shopId(),
                        sale.totalCost(),
                        1L,
                        sale.amount()))
            .toList();
    sales.addData(CollectionConverters.asScala(rows));
    query.processAllAvailable();
    return emitted.stream().sorted().toList();
  }
}
