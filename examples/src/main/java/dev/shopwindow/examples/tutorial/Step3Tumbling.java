package dev.shopwindow.examples.tutorial;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.window;

import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** Sums and counts by shop, in tumbling windows of a minute. */
public final class Step3Tumbling {
  private Step3Tumbling() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    Dataset<Row> sales = Step2Parse.sales(arguments[0]);

    // Update mode prints the totals that have changed. Step 6 has the others.
    totals(sales, window(col("soldAt"), "1 minute"))
        .writeStream()
        .outputMode("update")
        .format("console")
        .start()
        .awaitTermination();
  }

  static Dataset<Row> totals(Dataset<Row> sales, Column window) {
    return sales
        .groupBy(window, col("shopId"))
        .agg(sum("totalCost").as("total"), count("*").as("sales"))
        // Spark names the column of a window "window", with its start and end inside.
        .selectExpr(
            "date_format(window.start, 'HH:mm') AS start",
            "date_format(window.end, 'HH:mm') AS end",
            "shopId",
            "total",
            "sales");
  }
}
