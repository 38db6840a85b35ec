package dev.shopwindow.examples.tutorial;

import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** The same query in the output mode of the second argument: append, update or complete. */
public final class Step6OutputModes {
  private Step6OutputModes() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    Step5Watermark.totals(arguments[0])
        .writeStream()
        .outputMode(arguments[1])
        .format("console")
        .start()
        .awaitTermination();
  }
}
