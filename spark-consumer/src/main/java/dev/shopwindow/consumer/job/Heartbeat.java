package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Folder;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.common.command.internal.ClockWatch;
import dev.shopwindow.common.command.internal.Monotonic;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.archive.Archive;
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.pipeline.internal.TotalsSink;
import dev.shopwindow.consumer.sparkprivate.internal.AccumulatorNames;
import dev.shopwindow.consumer.status.JobStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Gives a sign of life while the job waits, completes batches or reads on in a long one. /healthz
 * and the health file both follow it, so a job that hangs gets replaced.
 */
final class Heartbeat implements TotalsSink, AutoCloseable {
  private static final Duration BEAT = Duration.ofSeconds(1);

  private final JobStatus status;
  private final @Nullable Path file;
  private final SparkContext spark;
  private final SparkListener reading = new Reading();
  private final AtomicLong archiveReports = new AtomicLong();
  private final ClockWatch clock = new ClockWatch();
  private boolean withheld;
  private Instant nextWrite = Instant.MIN;
  private volatile boolean pausing;

  Heartbeat(JobStatus status, @Nullable Path file, SparkContext spark) {
    this.status = status;
    this.file = file;
    this.spark = spark;
    beat();
    spark.addSparkListener(reading);
  }

  /** While the archive hangs, nothing else counts as a sign of life. */
  synchronized void withhold(boolean hanging) {
    withheld = hanging;
  }

  /** Grows while the archive's tasks read. */
  long archiveReports() {
    return archiveReports.get();
  }

  synchronized void beat() {
    if (withheld) {
      return;
    }
    status.beat();
    Instant now = Monotonic.now();
    if (file == null || now.isBefore(nextWrite)) {
      return;
    }
    nextWrite = now.plus(BEAT);
    try {
      Files.writeString(file, Instant.now() + "\n");
    } catch (IOException e) {
      throw Folder.cannotWrite(file, e);
    }
  }

  @Override
  public void add(Total total) {
    beat();
  }

  @Override
  public void end(Progress progress, Tally tally) {
    beat();
  }

  /** The source's wait for the next batch, which Spark takes for a part of that batch. */
  void pauseBetweenBatches(Duration time, StopSignal stop) {
    pausing = true;
    try {
      stop.pause(time);
    } finally {
      pausing = false;
    }
  }

  boolean isPausing() {
    return pausing;
  }

  /** It has watched since before the job's first Kafka client was made. */
  ClockWatch clock() {
    return clock;
  }

  /** Stays healthy through a wait that is not the job's fault. */
  <T> T during(Supplier<T> wait) {
    try (Ticker ticker = new Ticker("health", BEAT, this::beat)) {
      return wait.get();
    }
  }

  @Override
  public void close() {
    spark.removeSparkListener(reading);
  }

  /** Every ten seconds each executor reports how many records its running tasks have read. */
  private final class Reading extends SparkListener {
    private final Map<String, Long> readByExecutor = new HashMap<>();

    @Override
    public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate update) {
      if (hasReadOn(update, AccumulatorNames.RECORDS_READ)) {
        beat();
      }
      if (hasReadOn(update, Archive.RECORDS_READ)) {
        archiveReports.incrementAndGet();
      }
    }

    private boolean hasReadOn(SparkListenerExecutorMetricsUpdate update, String accumulator) {
      long read =
          CollectionConverters.asJava(update.accumUpdates()).stream()
              .flatMap(task -> CollectionConverters.asJava(task._4()).stream())
              .filter(metric -> metric.name().contains(accumulator))
              .mapToLong(metric -> (Long) metric.update().get())
              .sum();
      return read > 0
          && !Objects.equals(readByExecutor.put(update.execId() + accumulator, read), read);
    }
  }
}
