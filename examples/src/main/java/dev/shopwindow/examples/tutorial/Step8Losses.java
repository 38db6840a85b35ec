package dev.shopwindow.examples.tutorial;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** Adds up all that the plain query publishes, as a reader of its totals would. */
public final class Step8Losses {
  private Step8Losses() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    Map<String, BigDecimal> newest = new ConcurrentHashMap<>();
    VoidFunction2<Dataset<Row>, Long> note =
        (totals, batch) -> {
          List<Row> rows = totals.collectAsList();
          // A total is the whole sum so far, so it replaces the one before.
          rows.forEach(
              row ->
                  newest.put(row.getAs("start") + " " + row.getAs("shopId"), row.getAs("total")));
          if (!rows.isEmpty()) {
            System.out.println(
                "Sum of all totals: "
                    + newest.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add));
          }
        };

    // foreachBatch calls it with each micro-batch's rows and number.
    Step5Watermark.totals(arguments[0])
        .writeStream()
        .outputMode("update")
        .foreachBatch(note)
        .start()
        .awaitTermination();
  }
}
