package dev.shopwindow.examples.tutorial;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_json;

import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.types.StructType;

/** Parses the JSON into typed columns. */
public final class Step2Parse {
  private Step2Parse() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    sales(arguments[0]).writeStream().format("console").start().awaitTermination();
  }

  /** soldAt is the event time: when the till made the sale, not when Spark reads it. */
  static Dataset<Row> sales(String servers) {
    StructType schema =
        StructType.fromDDL(
            "transactionTimestamp TIMESTAMP, shopId STRING, totalCost DECIMAL(12, 2)");
    return Step1Read.records(servers)
        .select(from_json(col("value").cast("string"), schema).as("sale"))
        .selectExpr("sale.transactionTimestamp AS soldAt", "sale.shopId", "sale.totalCost");
  }
}
