package dev.shopwindow.examples.tutorial;

import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** Reads the topic as a table that grows. */
public final class Step1Read {
  private Step1Read() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    records(arguments[0])
        .selectExpr("offset", "CAST(value AS STRING)")
        .writeStream()
        .format("console")
        .option("truncate", false)
        .start()
        .awaitTermination();
  }

  /** A table with a row for each record, from the oldest on. Nothing runs until a query starts. */
  static Dataset<Row> records(String servers) {
    // Spark runs in this process, on two threads.
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.sql.session.timeZone", "UTC")
            // Spark would split its work 200 ways, and each micro-batch would take seconds.
            .config("spark.sql.shuffle.partitions", 1)
            .getOrCreate();
    return spark
        .readStream()
        .format("kafka")
        .option("kafka.bootstrap.servers", servers)
        .option("subscribe", "shops_records")
        .option("startingOffsets", "earliest")
        .load();
  }
}
