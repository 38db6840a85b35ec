package dev.shopwindow.bench.textbook;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.from_json;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.functions.window;

import dev.shopwindow.bench.peer.Assignment;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.StructType;

/** {@code from_json}, a watermark, a window and complete mode, at Spark's defaults. */
public final class TextbookQuery {
  private static final String SALE =
      "transactionTimestamp TIMESTAMP, shopId INT, productId INT, amount INT, totalCost DECIMAL(12, 2)";

  private TextbookQuery() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    Assignment assignment = Assignment.of(arguments);
    run(
        assignment,
        Map.of("spark.master", "local[*]"),
        "complete",
        assignment.live() ? Trigger.ProcessingTime(0) : Trigger.AvailableNow());
  }

  static void run(
      Assignment assignment, Map<String, Object> settings, String outputMode, Trigger trigger)
      throws TimeoutException, StreamingQueryException {
    SparkSession spark =
        SparkSession.builder()
            .config(settings)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .getOrCreate();
    Dataset<Row> records =
        spark
            .readStream()
            .format("kafka")
            .option("kafka.bootstrap.servers", assignment.servers())
            .option("subscribe", assignment.topic())
            .option("startingOffsets", "earliest")
            .load();
    totalsOf(records)
        .select(to_json(struct(col("*"))).as("value"))
        .writeStream()
        .outputMode(outputMode)
        .format("kafka")
        .option("kafka.bootstrap.servers", assignment.servers())
        .option("topic", assignment.totalsTopic())
        .option("checkpointLocation", "checkpoint")
        .trigger(trigger)
        .start()
        .awaitTermination();
    spark.stop();
  }

  private static Dataset<Row> totalsOf(Dataset<Row> records) {
    return records
        .select(from_json(col("value").cast("string"), StructType.fromDDL(SALE)).as("sale"))
        .select("sale.*")
        .withWatermark("transactionTimestamp", interval(Assignment.WATERMARK_DELAY))
        .groupBy(window(col("transactionTimestamp"), interval(Assignment.WINDOW)), col("shopId"))
        .agg(sum("totalCost").as("totalCost"), count("*").as("count"))
        .select(
            col("window.start").as("windowStart"), col("shopId"), col("totalCost"), col("count"));
  }

  private static String interval(Duration duration) {
    return duration.toSeconds() + " seconds";
  }
}
