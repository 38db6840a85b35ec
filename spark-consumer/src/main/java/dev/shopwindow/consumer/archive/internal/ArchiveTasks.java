package dev.shopwindow.consumer.archive.internal;

import dev.shopwindow.common.command.StopSignal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/**
 * Runs the archive's Spark tasks so that the micro-batches of the totals come first.
 *
 * <p>Spark never takes a slot from a running task, under either scheduler. So the tasks are short,
 * and a job has no more of them than half of the slots. Spark serves jobs in the order in which
 * they came, so a micro-batch that arrives during one job is served before the next.
 *
 * @param totalsEnded once it is raised, the archive takes all slots and makes no pauses
 * @param progress grows while the step makes progress, which the watchdog looks for
 */
public record ArchiveTasks(JavaSparkContext spark, StopSignal totalsEnded, AtomicLong progress) {
  /** A job is followed by a pause as long as itself, up to this, which frees the cores as well. */
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

  /** How many tasks may run at a time. */
  public int slots() {
    int all = spark.defaultParallelism();
    return totalsEnded.isRaised() ? all : Math.max(1, all / 2);
  }

  /** Runs one task for each input, and returns their results in the same order. */
  public <I, O> List<O> run(List<I> inputs, Function<I, O> task) {
    List<O> results = new ArrayList<>();
    while (results.size() < inputs.size()) {
      int from = results.size();
      int until = totalsEnded.isRaised() ? inputs.size() : Math.min(inputs.size(), from + slots());
      long start = System.nanoTime();
      results.addAll(
          spark
              .parallelize(new ArrayList<>(inputs.subList(from, until)), until - from)
              .map(task)
              .collect());
      noteProgress();
      if (until < inputs.size()) {
        totalsEnded.await(
            Duration.ofNanos(Math.min(System.nanoTime() - start, LONGEST_PAUSE.toNanos())));
      }
    }
    return results;
  }

  public void noteProgress() {
    progress.incrementAndGet();
  }
}
