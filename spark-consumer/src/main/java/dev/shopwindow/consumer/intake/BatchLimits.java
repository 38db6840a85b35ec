package dev.shopwindow.consumer.intake;

import java.time.Instant;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;

/**
 * The two times that decide a batch's verdicts. Both come from the checkpoint, so a batch that is
 * repeated after a crash has the same.
 *
 * @param watermark the one against which Spark drops this batch's late sales
 */
public record BatchLimits(Instant watermark, Instant plannedAt) {
  private static final String WATERMARK = "shopwindow.watermark";
  private static final String PLANNED_AT = "shopwindow.plannedAt";

  /** Passes the limits to the tasks of the jobs that this thread starts next. */
  public void sendToTasks(SparkContext spark) {
    spark.setLocalProperty(WATERMARK, watermark.toString());
    spark.setLocalProperty(PLANNED_AT, plannedAt.toString());
  }

  static BatchLimits of(TaskContext task) {
    return new BatchLimits(
        Instant.parse(task.getLocalProperty(WATERMARK)),
        Instant.parse(task.getLocalProperty(PLANNED_AT)));
  }
}
