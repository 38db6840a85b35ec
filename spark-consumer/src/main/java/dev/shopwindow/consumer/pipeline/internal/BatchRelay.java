package dev.shopwindow.consumer.pipeline.internal;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.consumer.intake.BatchLimits;
import java.io.Serializable;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Carries each micro-batch's context against the flow, from the sink back to the stages.
 *
 * <p>The classifier must know the watermark before it sees a sale, and Spark tells no task what
 * that is. Spark writes it to the checkpoint, where only the sink can look it up, since only the
 * sink learns the micro-batch's number. The sink is called before any task starts, and Spark
 * serializes the stages, with this object, anew for each job.
 */
public final class BatchRelay implements Tasks.ContextSource {
  /** This part can be large and seldom changes, so an executor fetches it only when it has. */
  private record Tables(StatePolicy policy, Map<String, String> shopNames)
      implements Serializable {}

  private record Message(
      long number,
      BatchLimits limits,
      Broadcast<Tables> tables,
      long progressEnd,
      boolean publishAllDays,
      Map<Integer, Long> endOffsets)
      implements Serializable {}

  private volatile @Nullable Message message;

  /** In the driver, before the micro-batch's first job. */
  void send(BatchContext batch, SparkSession spark) {
    var tables = new Tables(batch.policy(), batch.shopNames());
    Message last = message;
    Broadcast<Tables> shared =
        last != null && last.tables().value().equals(tables)
            ? last.tables()
            : JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(tables);
    message =
        new Message(
            batch.number(),
            batch.limits(),
            shared,
            batch.progressEnd(),
            batch.publishAllDays(),
            batch.endOffsets());
  }

  @Override
  public BatchContext get() {
    Message sent = requireNonNull(message, "A task ran before the sink was called.");
    Tables tables = sent.tables().value();
    return new BatchContext(
        sent.number(),
        sent.limits(),
        tables.policy(),
        tables.shopNames(),
        sent.progressEnd(),
        sent.publishAllDays(),
        sent.endOffsets());
  }
}
