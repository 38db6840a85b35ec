package dev.shopwindow.consumer.shard.internal;

import java.time.Instant;

/**
 * The time by which ids age. From one micro-batch to the next it moves on as far as the Kafka
 * timestamps of the records have, and no further than the consumer's clock has. So neither a wild
 * timestamp nor a jump of the consumer's clock makes an id old, and time in which nothing is read
 * makes none old before the backlog is through.
 *
 * @param millis has a meaning only beside another reading of this clock
 * @param arrival the newest Kafka timestamp of the last micro-batch that had ids
 * @param plannedAt the consumer's time of that micro-batch, in epoch milliseconds
 */
record IdClock(long millis, long arrival, long plannedAt) {
  /** A clock that its first micro-batch does not move, since it has nothing to compare with. */
  static IdClock startingAt(long millis) {
    return new IdClock(millis, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /** Both times are the same when the micro-batch is retried. */
  IdClock after(long newestArrival, Instant planned) {
    long passed = Math.min(newestArrival - arrival, planned.toEpochMilli() - plannedAt);
    return new IdClock(millis + Math.max(0, passed), newestArrival, planned.toEpochMilli());
  }
}
