package dev.shopwindow.consumer.store.internal.guard;

import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.util.Optional;

/**
 * What a start finds in the checkpoint and in Kafka, and where it goes on from there.
 *
 * @param progress the last that was published
 * @param earliest with {@code latest}, what the input topic holds
 */
public record Recovery(
    Run run,
    CheckpointLog checkpoint,
    Optional<Progress> progress,
    Offsets earliest,
    Offsets latest) {

  public static Recovery checked(
      StoredState.StoredRun stored, CheckpointLog checkpoint, Cluster cluster) {
    Optional<Progress> progress = new TopicReader(cluster).lastProgress();
    TopicGuards.requireSameTopics(stored, cluster::topicIds);
    String topic = stored.run().topic();
    Offsets latest = Offsets.latest(cluster, topic);
    Recovery recovery =
        new Recovery(stored.run(), checkpoint, progress, Offsets.earliest(cluster, topic), latest)
            .checked();
    progress.ifPresent(last -> TopicIdentity.requireSameRecords(cluster, last));
    return recovery;
  }

  Recovery checked() {
    requireSameProgress();
    progress.ifPresent(this::requireSameFacts);
    requireUnreadRecords();
    return this;
  }

  public long nextBatch() {
    return checkpoint.lastCommitted() + 1;
  }

  /** A batch that was published but not committed is about to be done, and counted, again. */
  public Counts countsSoFar() {
    return progress
        .map(
            last ->
                last.counts().minus(last.batch() == nextBatch() ? last.batchCounts() : Counts.NONE))
        .orElse(Counts.NONE);
  }

  /**
   * In append mode, Spark publishes the windows that a batch has closed in one more batch, but
   * forgets that over a restart, until the next sale. Repeating the last batch makes it remember.
   */
  public void reopenIfWindowsAreDue() {
    long last = checkpoint.lastCommitted();
    if (run.settings().outputMode() == OutputMode.APPEND
        && checkpoint.hasPendingWatermark()
        && earliest.partitionsAheadOf(checkpoint.startOffsets(last, run)).isEmpty()
        && latest.equals(checkpoint.startOffsets(last + 1, run))) {
      checkpoint.reopen(last);
    }
  }

  private void requireSameProgress() {
    if (progress.isPresent() && !progress.get().run().id().equals(run.id())) {
      throw NeedsReset.because(
          "The output topics hold the results of another run than the one in %s."
              .formatted(checkpoint.folder()),
          "Give that run's --data-dir");
    }
    long published = progress.map(Progress::batch).orElse(-1L);
    if (published > checkpoint.lastPlanned()) {
      throw NeedsReset.because(
          "Batch %d is published, and the checkpoint in %s does not have it: it is an older copy, or has lost files."
              .formatted(published, checkpoint.folder()));
    }
    if (published < checkpoint.lastCommitted()) {
      throw NeedsReset.because(
          "The checkpoint in %s has completed batch %d, and Kafka has lost its results."
              .formatted(checkpoint.folder(), checkpoint.lastCommitted()));
    }
    if (progress.isPresent()
        && !checkpoint.plan(published).endOffsets().equals(progress.get().endOffsets())) {
      throw NeedsReset.because(
          "The checkpoint in %s has other offsets for batch %d than were published."
              .formatted(checkpoint.folder(), published));
    }
  }

  /** Formats 1 and 2 stored these without a checksum. */
  private void requireSameFacts(Progress last) {
    Run published = last.run();
    if (!published.startOffsets().equals(run.startOffsets())
        || !run.clockSkews().contains(published.settings().maxClockSkew())
        || (published.cutover() != null
            && (run.cutover() == null || !run.cutover().continues(published.cutover())))) {
      throw NeedsReset.because(
          "The run.json beside %s is damaged: it differs from the run that was published."
              .formatted(checkpoint.folder()));
    }
    if (last.watermark() != null
        && !last.watermark().equals(checkpoint.plan(last.batch()).watermark())) {
      throw NeedsReset.because(
          "The checkpoint in %s has another watermark for batch %d than was published."
              .formatted(checkpoint.folder(), last.batch()));
    }
  }

  private void requireUnreadRecords() {
    Offsets unread = checkpoint.startOffsets(nextBatch(), run);
    Offsets planned = checkpoint.startOffsets(checkpoint.lastPlanned() + 1, run);
    Offsets seen = planned.max(unread);
    for (int partition : earliest.max(seen).partitions()) {
      if (earliest.at(partition) > unread.at(partition)) {
        throw NeedsReset.because(
            """
            Kafka deleted offsets %d to %d of %s, partition %d, before they were counted.
            A longer --retention prevents this. A reset keeps a copy of the totals so far."""
                .formatted(
                    unread.at(partition), earliest.at(partition) - 1, run.topic(), partition));
      }
      // Release 0.1.0 let Spark plan a batch that ends before it starts.
      if (latest.at(partition) < seen.at(partition)
          || planned.at(partition) < unread.at(partition)) {
        throw NeedsReset.lostTail(run.topic(), partition);
      }
    }
  }
}
