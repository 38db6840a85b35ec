package dev.shopwindow.consumer.store.internal.ledger;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.kafka.internal.StartPosition;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.StoredState.StoredRun;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The run in run.json, and each way in which it may change. A change is stored at once. */
public final class RunFile {
  private final StoredState state;
  private final Consumer<String> notices;
  private volatile StoredRun stored;

  private RunFile(StoredState state, StoredRun stored, Consumer<String> notices) {
    this.state = state;
    this.stored = stored;
    this.notices = notices;
  }

  /** The folder's run, or nothing if the folder is new or was reset. */
  public static Optional<RunFile> read(StoredState state, Consumer<String> notices) {
    return state.readRun().map(stored -> new RunFile(state, stored, notices));
  }

  /** Where a new run starts. After a reset, "latest" would leave nothing to recount. */
  public static StartPosition startOfNewRun(StoredState state, StartPosition chosen) {
    return state.wasReset() && chosen.equals(StartPosition.LATEST)
        ? StartPosition.EARLIEST
        : chosen;
  }

  /** Stores a new run. */
  public static RunFile begin(
      StoredState state, Run run, TopicFacts topics, Consumer<String> notices) {
    return new RunFile(
        state, state.writeRun(run, topics.outputIds(), topics.outputStarts()), notices);
  }

  public StoredRun stored() {
    return stored;
  }

  public Run run() {
    return stored.run();
  }

  /** Release 0.1.0 stored no first offsets of the outputs, and an old Kafka has no topic ids. */
  public boolean lacksFacts() {
    return stored.outputStartOffsets().isEmpty() || run().topicId().equals(TopicIdentity.NO_ID);
  }

  /** Only for topics that the guards have found to be this run's. */
  public void addMissingFacts(TopicFacts topics) {
    boolean lacksStarts = stored.outputStartOffsets().isEmpty();
    if (lacksStarts || !topics.inputId().equals(TopicIdentity.NO_ID)) {
      stored =
          state.writeRun(
              run().withTopicId(topics.inputId()),
              topics.outputIds(),
              lacksStarts ? topics.outputStarts() : stored.outputStartOffsets(),
              stored.markBatch());
    }
  }

  /** The state is filed by the number of shards, so a run keeps the number that it began with. */
  public void keepShards(OptionalInt wanted) {
    if (wanted.isPresent() && wanted.getAsInt() != run().shards()) {
      notices.accept("--shards stays " + run().shards() + " until a reset.");
    }
  }

  /** Spark never moves its watermark back, so a closed window stays closed under any delay. */
  public void changeWatermark(Duration delay) {
    Duration before = run().settings().watermark();
    if (!delay.equals(before)) {
      replace(run().withWatermark(delay));
      notices.accept(
          "--watermark changes from %s to %s. Windows that have closed stay closed."
              .formatted(Durations.format(before), Durations.format(delay)));
    }
  }

  /** A micro-batch that is retried keeps the skew of its first attempt, which is in its policy. */
  public void changeClockSkew(Duration skew) {
    Duration before = run().settings().maxClockSkew();
    if (!skew.equals(before)) {
      replace(run().withClockSkew(skew));
      notices.accept(
          "--max-clock-skew changes from %s to %s, for the records that are read from now on."
              .formatted(Durations.format(before), Durations.format(skew)));
    }
  }

  /**
   * Goes on in the newest format. Each format that is new to the run begins at the first offsets
   * that no batch has planned.
   */
  public void continueWith(long nextBatch, @Nullable String daysTopicId, Duration rememberIds) {
    Cutover cutover = run().cutover();
    CheckpointLog checkpoint = state.checkpoint();
    if (cutover == null || cutover.format3Offsets() == null) {
      Map<Integer, Long> unplanned =
          checkpoint.startOffsets(checkpoint.lastPlanned() + 1, run()).asMap();
      cutover =
          cutover == null
              ? new Cutover(nextBatch, unplanned, unplanned)
              : new Cutover(cutover.batch(), cutover.offsets(), unplanned);
    }
    Run next = run().continued(cutover, daysTopicId, rememberIds);
    if (!next.equals(run()) || stored.markBatch() == null) {
      // A batch that an earlier release has planned may already have a snapshot, without the mark.
      long markBatch = Objects.requireNonNullElse(stored.markBatch(), checkpoint.lastPlanned() + 1);
      stored =
          state.writeRun(next, stored.outputTopicIds(), stored.outputStartOffsets(), markBatch);
    }
  }

  /** After a loss that the user was warned of, the next loss is measured from these offsets. */
  public void moveOutputStarts(Map<String, Map<Integer, Long>> starts) {
    if (!starts.equals(stored.outputStartOffsets())) {
      stored = state.writeRun(run(), stored.outputTopicIds(), starts, stored.markBatch());
    }
  }

  private void replace(Run run) {
    stored =
        state.writeRun(
            run, stored.outputTopicIds(), stored.outputStartOffsets(), stored.markBatch());
  }
}
