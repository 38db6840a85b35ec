package dev.shopwindow.common.streaming.internal;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.internal.Monotonic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for streaming queries to end, and on the signal stops each between two micro-batches. */
public record QuerySupervisor(List<Query> queries, StopSignal stop) {
  private static final long POLL_INTERVAL_MS = 100;

  /** These three methods of Spark's StreamingQuery, which this module does not have. */
  public record Query(Termination termination, BooleanSupplier isTriggerActive, Stop stop) {}

  /** Waits up to a limit, and says whether the query has ended. Throws if it has failed. */
  public interface Termination {
    boolean await(long millis) throws Exception;
  }

  /** Interrupts the query, and waits for its thread. */
  public interface Stop {
    void run() throws TimeoutException;
  }

  /**
   * Runs {@code onPoll} now and then. After the signal, a batch that outlasts {@code grace} is
   * abandoned, and the next start repeats it. However this ends, no query is left running.
   */
  public void supervise(Runnable onPoll, Supplier<Duration> grace) throws Exception {
    List<Query> running = new ArrayList<>(queries);
    try {
      while (!running.isEmpty() && !stop.isRaised()) {
        onPoll.run();
        dropEnded(running, POLL_INTERVAL_MS);
      }
      Instant deadline = Monotonic.now().plus(grace.get());
      while (!running.isEmpty() && Monotonic.now().isBefore(deadline)) {
        dropEnded(running, POLL_INTERVAL_MS / 10);
        for (Query query : List.copyOf(running)) {
          if (!query.isTriggerActive().getAsBoolean() && running.remove(query)) {
            tryTo(query.stop());
          }
        }
      }
    } finally {
      running.forEach(query -> tryTo(query.stop()));
    }
  }

  private static void dropEnded(List<Query> running, long millis) throws Exception {
    for (Query query : List.copyOf(running)) {
      if (query.termination().await(Math.max(1, millis / running.size()))) {
        running.remove(query);
      }
    }
  }

  public static void tryTo(Stop stop) {
    try {
      stop.run();
    } catch (TimeoutException stillBusy) {
      // It has been interrupted, and ends with the process at the latest.
    }
  }
}
