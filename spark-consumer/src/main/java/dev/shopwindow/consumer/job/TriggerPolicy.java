package dev.shopwindow.consumer.job;

import java.time.Duration;
import org.apache.spark.sql.streaming.Trigger;

/**
 * When micro-batches start. The source does the waiting, since Spark would go by the wall clock.
 *
 * @param interval the least time from one batch to the next
 * @param smallBatchesEvery the least time from a batch to a small one
 * @param idlePause the least time until Kafka is asked again, after it had nothing new
 */
record TriggerPolicy(
    Trigger trigger, Duration interval, Duration smallBatchesEvery, Duration idlePause) {
  private static final Trigger AT_ONCE = Trigger.ProcessingTime(0);
  private static final Duration SHORT_PAUSE = Duration.ofMillis(50);

  /** Prompt under load, slow enough to read in a trickle, and cheap when nothing comes. */
  private static final TriggerPolicy BY_TRAFFIC =
      new TriggerPolicy(
          AT_ONCE, Duration.ofMillis(250), Duration.ofSeconds(2), Duration.ofSeconds(1));

  static TriggerPolicy of(JobConfig config) {
    if (config.untilCaughtUp()) {
      return new TriggerPolicy(Trigger.AvailableNow(), Duration.ZERO, Duration.ZERO, SHORT_PAUSE);
    }
    Duration chosen = config.trigger();
    return chosen == null
        ? BY_TRAFFIC
        : new TriggerPolicy(AT_ONCE, chosen, Duration.ZERO, SHORT_PAUSE);
  }
}
