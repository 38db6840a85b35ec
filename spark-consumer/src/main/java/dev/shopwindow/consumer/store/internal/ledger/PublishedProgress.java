package dev.shopwindow.consumer.store.internal.ledger;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.guard.Recovery;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** The newest progress that the run has published, and the counts that the next batch adds to. */
public final class PublishedProgress {
  private static final Duration SHORTEST_BROKER_RESTART = Duration.ofSeconds(3);

  private final LongSupplier nanoTime;
  private Counts counts;
  private long topicEnd;
  private long lastCheckNanos;
  private volatile Optional<Progress> newest;

  /** {@code topicEnd} is where the progress topic ended before {@code recovery} read it. */
  public PublishedProgress(Recovery recovery, long topicEnd, LongSupplier nanoTime) {
    this.counts = recovery.countsSoFar();
    this.newest = recovery.progress();
    this.topicEnd = topicEnd;
    this.nanoTime = nanoTime;
    this.lastCheckNanos = nanoTime.getAsLong();
  }

  public Optional<Progress> newest() {
    return newest;
  }

  /** The verdicts of all batches before the next one. */
  public Counts counts() {
    return counts;
  }

  /** These include a batch that is about to be retried, so they never fall. */
  public Counts publishedCounts() {
    return newest.map(Progress::counts).orElse(Counts.NONE);
  }

  /** By partition, the first offset whose verdict is not yet published. */
  public Map<Integer, Long> endOffsets(Run run) {
    return newest.map(Progress::endOffsets).orElse(run.startOffsets());
  }

  /** Notes the progress of a batch, and the last offset that it took on the progress topic. */
  public void record(Progress progress, long offset) {
    counts = progress.counts();
    newest = Optional.of(progress);
    topicEnd = offset + 1;
  }

  public long topicEnd() {
    return topicEnd;
  }

  /** Whether a progress topic that ends here has been changed by someone else. */
  public boolean isOutdated(long actualEnd) {
    return actualEnd != topicEnd;
  }

  public void requireNoOtherPublisher(String topic, long actualEnd) {
    if (isOutdated(actualEnd)) {
      throw Failure.of(
          """
          Something other than this consumer has changed %s.
          Run one consumer for each topic. A new start checks whether the totals can be continued."""
              .formatted(topic));
    }
  }

  /**
   * Before a batch: runs a slow check of the newest progress against Kafka's records, if any may
   * have been lost unnoticed. A broker that restarts can lose its newest records, and tills can
   * fill their offsets again. A topic with no id can be replaced at any time.
   */
  public void checkIfRecordsMayBeLost(Run run, Consumer<Progress> check) {
    boolean afterAGap = nanoTime.getAsLong() - lastCheckNanos > SHORTEST_BROKER_RESTART.toNanos();
    if (afterAGap || run.topicId().equals(TopicIdentity.NO_ID)) {
      newest.ifPresent(check);
    }
    lastCheckNanos = nanoTime.getAsLong();
  }
}
