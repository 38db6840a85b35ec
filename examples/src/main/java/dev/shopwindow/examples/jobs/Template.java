package dev.shopwindow.examples.jobs;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.from_json;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.window;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.StructType;

/**
 * A job of your own on the demo's sales: change {@link #totals}, and run {@code make template}.
 *
 * <p>Unlike Shopwindow's consumer, it counts a sale twice if it is sent twice, and keeps no record
 * of the sales that Spark drops as late.
 *
 * @param source options of Spark's Kafka source, with {@code subscribe}
 */
public record Template(Map<String, String> source, String folder, Trigger trigger) {
  private static final int ROWS_SHOWN = 20;
  private static final StructType SALE =
      StructType.fromDDL(
          """
          transactionTimestamp TIMESTAMP, shopId STRING, productId STRING, amount DECIMAL(16, 4),
          totalCost DECIMAL(14, 2), currency STRING, eventId STRING, _corrupt_record STRING""");

  /** Each row is one sale, so any aggregate works here. A new column is printed with the rest. */
  static Dataset<Row> totals(Dataset<Row> sales) {
    return sales
        .withWatermark("soldAt", "5 minutes")
        .groupBy(window(col("soldAt"), "1 minute"), col("shopId"), col("currency"))
        .agg(sum("totalCost").as("total"), count("*").as("sales"), max("totalCost").as("largest"));
  }

  /** Adds the sale to each Kafka record, and a reason if the sale must not be counted. */
  static Dataset<Row> parse(Dataset<Row> records) {
    return records
        .withColumn("sale", from_json(col("value").cast("string"), SALE))
        .withColumn("soldAt", col("sale.transactionTimestamp"))
        .withColumn(
            "reason",
            when(expr("sale IS NULL OR sale._corrupt_record IS NOT NULL"), "not a sale in JSON")
                .when(expr("soldAt IS NULL OR soldAt < '1970-01-01'"), "no time from 1970 on")
                .when(expr("sale.shopId IS NULL OR sale.totalCost IS NULL"), "no shop or no cost")
                // One sale dated 2099 would move the watermark, and close every window for good.
                // The column "timestamp" is the time at which Kafka received the record.
                .when(expr("soldAt > timestamp + INTERVAL 1 MINUTE"), "dated in the future"));
  }

  /** Starts two queries: one prints the totals, and one keeps the records that were left out. */
  public List<StreamingQuery> start(
      SparkSession spark, Consumer<String> console, VoidFunction2<Dataset<Row>, Long> unreadable)
      throws TimeoutException {
    Dataset<Row> records = parse(spark.readStream().format("kafka").options(source).load());
    Dataset<Row> sales = records.where("reason IS NULL").select("soldAt", "sale.*");
    return List.of(
        write("totals", totals(sales), (changed, batch) -> print(changed, batch, console)),
        write("unreadable", records.where("reason IS NOT NULL"), unreadable));
  }

  private StreamingQuery write(
      String name, Dataset<Row> rows, VoidFunction2<Dataset<Row>, Long> sink)
      throws TimeoutException {
    return rows.writeStream()
        .queryName(name)
        .outputMode("update")
        .option("checkpointLocation", folder + "/checkpoint/" + name)
        .trigger(trigger)
        .foreachBatch(sink)
        .start();
  }

  /** Prints the newest of the rows that a micro-batch has changed. */
  private static void print(Dataset<Row> changed, long batch, Consumer<String> console) {
    String[] columns = changed.columns();
    List<Row> rows =
        changed
            .withColumn("window", col("window.start"))
            .orderBy(col("window").desc(), col(columns[1]))
            .takeAsList(ROWS_SHOWN);
    if (!rows.isEmpty()) {
      String layout = "  %-20s" + " %10s".repeat(columns.length - 1);
      console.accept("Batch " + batch);
      console.accept(layout.formatted((Object[]) columns));
      rows.forEach(row -> console.accept(layout.formatted(cells(row))));
    }
  }

  private static Object[] cells(Row row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> row.isNullAt(i) ? "" : row.get(i))
        .toArray();
  }
}
