package dev.shopwindow.examples.tutorial;

import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** Keeps its offsets, watermark and open windows in the folder of the second argument. */
public final class Step7Checkpoint {
  private Step7Checkpoint() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    Step5Watermark.totals(arguments[0])
        .writeStream()
        .outputMode("update")
        .option("checkpointLocation", arguments[1])
        .format("console")
        .start()
        .awaitTermination();
  }
}
