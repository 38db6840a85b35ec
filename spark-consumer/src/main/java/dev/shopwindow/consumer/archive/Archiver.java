package dev.shopwindow.consumer.archive;

import dev.shopwindow.common.command.StopSignal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.JobExecutionStatus;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Runs the archive's steps on a thread of its own, beside the query for totals. */
public final class Archiver implements AutoCloseable {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);
  private static final Duration PAUSE_BEFORE_RETRY = Duration.ofSeconds(2);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
  private static final Duration TIME_FOR_LAST_STEP = Duration.ofSeconds(8);

  private final String jobGroup = "archive-" + UUID.randomUUID();
  private final StopSignal finishing = new StopSignal();
  private final StopSignal ended = new StopSignal();
  private final Archive archive;
  private final SparkContext spark;
  private final Thread thread;
  private volatile @Nullable Throwable failure;
  private volatile boolean abandoned;
  private volatile @Nullable UUID currentStep;

  /** {@code onFailure} should end the query for totals. */
  public Archiver(Archive archive, Duration trigger, SparkContext spark, Runnable onFailure) {
    this.archive = archive;
    this.spark = spark;
    thread = new Thread(() -> run(trigger, onFailure), "archive");
    thread.setDaemon(true);
    thread.start();
  }

  private void run(Duration trigger, Runnable onFailure) {
    try {
      spark.setJobGroup(jobGroup, "archive", true);
      // An archive on HDFS or S3, or of an older format, is not yet open, so its lag is unknown.
      if (archive.lag() == null) {
        step();
      }
      // The pauses double up to the trigger, so that a first report need not wait for it.
      Duration pause = FIRST_PAUSE;
      while (!finishing.await(Collections.min(List.of(pause, trigger)))) {
        if (step() && pause.compareTo(trigger) < 0) {
          pause = pause.multipliedBy(2);
        }
      }
      if (!abandoned) {
        step();
      }
    } catch (Exception | LinkageError | FSError e) {
      if (!abandoned) {
        failure = e;
        onFailure.run();
      }
    } finally {
      ended.raise();
    }
  }

  /**
   * Waits until the archive has all that the totals have, or has failed. After {@code stop} it
   * waits only briefly, and returns false if that was not enough. {@code check} may end the wait by
   * throwing.
   */
  public boolean finish(StopSignal stop, Runnable check) {
    finishing.raise();
    while (!ended.await(POLL_INTERVAL)) {
      if (stop.isRaised()) {
        return ended.await(TIME_FOR_LAST_STEP);
      }
      check.run();
    }
    return true;
  }

  /** Tries again for as long as the storage is away, and says whether it added anything. */
  private boolean step() {
    while (true) {
      currentStep = UUID.randomUUID();
      try {
        Archive.Outcome outcome = archive.step(finishing, () -> abandoned);
        if (outcome != Archive.Outcome.STORAGE_AWAY) {
          return outcome == Archive.Outcome.ADDED;
        }
      } finally {
        currentStep = null;
      }
      ended.pause(PAUSE_BEFORE_RETRY);
    }
  }

  public boolean isStorageAway() {
    return archive.isStorageAway();
  }

  /**
   * Within a step that is not waiting its turn, a value that changes for as long as it makes
   * progress.
   */
  public Optional<String> activity() {
    return Optional.ofNullable(currentStep)
        .filter(step -> !waitsForTaskSlots())
        .map(step -> step + " " + archive.work());
  }

  /** A long batch of the totals can hold them all. */
  private boolean waitsForTaskSlots() {
    var status = JavaSparkContext.fromSparkContext(spark).statusTracker();
    List<SparkStageInfo> stages =
        Arrays.stream(status.getJobIdsForGroup(jobGroup))
            .mapToObj(status::getJobInfo)
            .filter(job -> job != null && job.status() == JobExecutionStatus.RUNNING)
            .flatMapToInt(job -> Arrays.stream(job.stageIds()))
            .mapToObj(status::getStageInfo)
            .filter(Objects::nonNull)
            .toList();
    return !stages.isEmpty() && stages.stream().allMatch(stage -> stage.numActiveTasks() == 0);
  }

  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  /** Abandons a step that is still running. */
  @Override
  public void close() {
    if (!ended.isRaised()) {
      abandoned = true;
      thread.interrupt();
      finishing.raise();
      spark.cancelJobGroupAndFutureJobs(jobGroup);
      ended.await(Duration.ofSeconds(2));
    }
  }
}
