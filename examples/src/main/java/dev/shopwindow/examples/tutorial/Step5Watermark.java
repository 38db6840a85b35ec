package dev.shopwindow.examples.tutorial;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.window;

import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** Lets Spark close a window, and forget it, five minutes of event time after its end. */
public final class Step5Watermark {
  private Step5Watermark() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    totals(arguments[0])
        .writeStream()
        .outputMode("update")
        .format("console")
        .start()
        .awaitTermination();
  }

  static Dataset<Row> totals(String servers) {
    // On the column that the window uses, and before the grouping.
    Dataset<Row> sales = Step2Parse.sales(servers).withWatermark("soldAt", "5 minutes");
    return Step3Tumbling.totals(sales, window(col("soldAt"), "1 minute"));
  }
}
