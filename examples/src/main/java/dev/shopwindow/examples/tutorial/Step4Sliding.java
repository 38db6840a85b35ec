package dev.shopwindow.examples.tutorial;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.window;

import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** Windows of two minutes that start every minute, so each sale is in two. */
public final class Step4Sliding {
  private Step4Sliding() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    Dataset<Row> sales = Step2Parse.sales(arguments[0]);

    Step3Tumbling.totals(sales, window(col("soldAt"), "2 minutes", "1 minute"))
        .writeStream()
        .outputMode("update")
        .format("console")
        .start()
        .awaitTermination();
  }
}
