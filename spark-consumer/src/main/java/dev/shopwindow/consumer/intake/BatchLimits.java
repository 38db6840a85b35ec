package dev.shopwindow.consumer.intake;

import java.io.Serializable;
import java.time.Instant;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;

/**
 * The two times that decide a batch's verdicts. Both come from the checkpoint, so a batch that is
 * retried after a crash has the same.
 *
 * @param watermark the one against which Spark drops this batch's late sales
 */
public record BatchLimits(Instant watermark, Instant plannedAt) implements Serializable {
  private static final String WATERMARK = "shopwindow.watermark";
  private static final String PLANNED_AT = "shopwindow.plannedAt";

  /**
   * Passes the limits to an {@code Intake}, in the jobs that this thread starts next.
   *
   * @deprecated It serves only that class.
   */
  @Deprecated
  public void sendToTasks(SparkContext spark) {
    spark.setLocalProperty(WATERMARK, watermark.toString());
    spark.setLocalProperty(PLANNED_AT, plannedAt.toString());
  }

  static BatchLimits sentTo(TaskContext task) {
    return new BatchLimits(
        Instant.parse(task.getLocalProperty(WATERMARK)),
        Instant.parse(task.getLocalProperty(PLANNED_AT)));
  }
}
