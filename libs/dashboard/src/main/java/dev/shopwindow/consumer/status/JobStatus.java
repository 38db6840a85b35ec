package dev.shopwindow.consumer.status;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.dashboard.internal.ArchiveState;
import dev.shopwindow.consumer.dashboard.internal.Viewers;
import dev.shopwindow.consumer.status.Vitals.BatchTimes;
import dev.shopwindow.consumer.status.Vitals.Phase;
import dev.shopwindow.consumer.status.Vitals.StateSize;
import java.time.Duration;
import java.time.Instant;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the job notes how it is doing. This is all that a batch shares with the web server, and no
 * method does more under the lock than copy a few fields.
 */
public final class JobStatus {
  /** A long batch reports every ten seconds. */
  private static final Duration STALLED_AFTER = Duration.ofSeconds(30);

  private static final Duration UNHEALTHY_AFTER = Duration.ofMinutes(2);

  private final LongSupplier nanoClock;
  private final Duration trigger;
  private final SalesRate rate = new SalesRate();
  private volatile long lastBeat;
  private long lagSince;
  private long revision;
  private long heldBack;
  private @Nullable Instant heldBackSince;
  private boolean kafkaAnswers;
  private BatchTimes batches = BatchTimes.NONE;
  private @Nullable Run run;
  private @Nullable Counts counts;
  private @Nullable Progress progress;
  private @Nullable Long lag;
  private @Nullable StateSize state;
  private @Nullable ArchiveState archive;

  public JobStatus(LongSupplier nanoClock) {
    this(nanoClock, Duration.ZERO);
  }

  public JobStatus(LongSupplier nanoClock, Duration trigger) {
    this.trigger = trigger;
    this.nanoClock = nanoClock;
    this.lastBeat = nanoClock.getAsLong();
  }

  /**
   * A method of release 0.2.0.
   *
   * @deprecated An open page does not change the job's pace, so nothing needs this.
   */
  @Deprecated
  public Viewers viewers() {
    return new Viewers();
  }

  public synchronized void archiveIs(ArchiveState state) {
    archive = state;
  }

  /** Null if there is none. */
  public synchronized @Nullable ArchiveState archive() {
    return archive;
  }

  /** A sign of life. */
  public void beat() {
    lastBeat = nanoClock.getAsLong();
  }

  /** The job is about to begin or continue this run. */
  public synchronized void opened(Run opened, Counts soFar) {
    run = opened;
    counts = soFar;
    revision++;
    rate.add(nanoClock.getAsLong(), 0, trigger);
  }

  /** Where an earlier process left off, which counts until this one has finished a batch. */
  synchronized void resumedAfter(Progress earlier) {
    if (progress == null) {
      progress = earlier;
    }
  }

  public synchronized void published(Progress batch, Duration took) {
    progress = batch;
    counts = batch.counts();
    lag = batch.lag();
    lagSince = nanoClock.getAsLong();
    batches = batches.plus(took);
    revision++;
    Counts news = batch.batchCounts();
    long sales = news.read() - news.rejected() - news.changes().removals();
    rate.add(nanoClock.getAsLong(), sales, took.plus(trigger));
  }

  public synchronized void kafkaAnswers(boolean answers) {
    kafkaAnswers = answers;
  }

  public synchronized void stateIs(StateSize size) {
    state = size;
  }

  synchronized void lagIs(long offsets) {
    if (!hasLag()) {
      lagSince = nanoClock.getAsLong();
    }
    lag = offsets;
  }

  /** Whether records have waited for longer than the trigger. An idle job is then a stuck one. */
  public synchronized boolean isBatchDue() {
    return hasLag() && Duration.ofNanos(nanoClock.getAsLong() - lagSince).compareTo(trigger) > 0;
  }

  private boolean hasLag() {
    return lag != null && lag > 0;
  }

  /** Notes how many offsets an open transaction holds back, and since when if that is known. */
  public synchronized void heldBack(long offsets, @Nullable Instant since) {
    heldBack = offsets;
    heldBackSince = since;
  }

  public synchronized long heldBack() {
    return heldBack;
  }

  public synchronized @Nullable Instant heldBackSince() {
    return heldBackSince;
  }

  /** Grows whenever the output topics may hold news. It is 0 until they are known to be ours. */
  public synchronized long revision() {
    return revision;
  }

  public synchronized Vitals vitals() {
    long beat = lastBeat;
    long now = nanoClock.getAsLong();
    Duration silence = Duration.ofNanos(now - beat);
    return new Vitals(
        phaseAfter(silence),
        silence.compareTo(UNHEALTHY_AFTER) < 0,
        kafkaAnswers,
        silence,
        run,
        counts,
        progress,
        rate.perSecond(now),
        batches,
        lag,
        state);
  }

  private Phase phaseAfter(Duration silence) {
    if (silence.compareTo(run == null ? UNHEALTHY_AFTER : STALLED_AFTER) >= 0) {
      return Phase.STALLED;
    }
    if (run == null) {
      return Phase.STARTING;
    }
    return kafkaAnswers ? Phase.RUNNING : Phase.WAITING_FOR_KAFKA;
  }
}
