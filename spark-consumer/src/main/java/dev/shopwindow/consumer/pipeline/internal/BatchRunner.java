package dev.shopwindow.consumer.pipeline.internal;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs each micro-batch from its sink, in the driver. Spark is lazy, and no stage runs before. */
public record BatchRunner(
    BatchContexts contexts,
    BatchRelay relay,
    Tasks tasks,
    Output output,
    DeadLetterFetcher deadLetters,
    Publisher publisher) {

  void run(Dataset<Row> totals, long number) {
    SparkSession spark = totals.sparkSession();
    BatchContext batch = contexts.next(number);
    relay.send(batch, spark);
    publisher.publish(
        batch,
        () -> output.run(totals, batch, tasks),
        () -> tasks.resultOf(number),
        made -> {
          deadLetters.fetch(
              made.deadLetters(), tasks, JavaSparkContext.fromSparkContext(spark.sparkContext()));
          return tasks.resultOf(number);
        });
    tasks.clear();
  }
}
