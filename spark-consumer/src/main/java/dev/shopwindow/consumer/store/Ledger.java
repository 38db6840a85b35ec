package dev.shopwindow.consumer.store;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.StartPosition;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.StoredState.StoredRun;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.store.internal.guard.Recovery;
import dev.shopwindow.consumer.store.internal.guard.ResultGuards;
import dev.shopwindow.consumer.store.internal.guard.TopicGuards;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A run that is safe to continue: the data folder, the input topic and the output topics all tell
 * the same story. It keeps the running counts from there on.
 */
public final class Ledger {
  private static final Duration SHORTEST_RESTART = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final StoredState state;
  private final long nextBatch;
  private Counts counts;
  private long progressEnd;
  private long lastLookNanos = System.nanoTime();
  private volatile StoredRun stored;
  private volatile Optional<Progress> published;

  private Ledger(
      Cluster cluster, StoredState state, StoredRun stored, Recovery recovery, long progressEnd) {
    this.state = state;
    this.cluster = cluster;
    this.stored = stored;
    this.nextBatch = recovery.nextBatch();
    this.counts = recovery.countsSoFar();
    this.published = recovery.progress();
    this.progressEnd = progressEnd;
  }

  /**
   * Opens a ledger whose new run has one shard.
   *
   * @deprecated Use the method that also takes the number of shards.
   */
  @Deprecated
  public static Ledger open(
      DataFolder folder, Cluster cluster, Settings settings, StartingOffsets startingOffsets) {
    return open(folder, cluster, settings, startingOffsets, OptionalInt.empty());
  }

  /**
   * Continues the folder's run, or begins one if it has none. Only a new run takes {@code
   * startingOffsets} and {@code shards}.
   */
  public static Ledger open(
      DataFolder folder,
      Cluster cluster,
      Settings settings,
      StartingOffsets startingOffsets,
      OptionalInt shards) {
    StoredState state = folder.state();
    StoredRun stored =
        state
            .readRun()
            .orElseGet(
                () -> begin(state, cluster, settings, startingOffsets.position, shards.orElse(1)));
    long progressEnd = progressEnd(cluster);
    Recovery recovery = Recovery.checked(stored, state.checkpoint(), cluster);
    recovery.reopenIfWindowsAreDue();
    int kept = stored.run().shards();
    if (shards.orElse(kept) != kept) {
      cluster.sayOnce("--shards stays " + kept + " until a reset.");
    }
    boolean lacksFacts =
        stored.outputStartOffsets().isEmpty()
            || (stored.run().topicId().equals(TopicIdentity.NO_ID)
                && !cluster.topicId(stored.run().topic()).equals(Optional.of(TopicIdentity.NO_ID)));
    return new Ledger(
        cluster,
        state,
        lacksFacts ? write(state, cluster, stored.run(), stored.outputStartOffsets()) : stored,
        recovery,
        progressEnd);
  }

  private static StoredRun begin(
      StoredState state, Cluster cluster, Settings settings, StartPosition chosen, int shards) {
    TopicGuards.requireNoEarlierRun(state.folder(), cluster);
    String topic = cluster.topics().input();
    // After a reset, "latest" would leave nothing to recount.
    boolean recount = state.wasReset() && chosen.equals(StartPosition.LATEST);
    Offsets start =
        requireNonNull(
            (recount ? StartPosition.EARLIEST : chosen)
                .resolve(cluster, List.of(topic))
                .get(topic));
    return write(
        state,
        cluster,
        Run.of(UUID.randomUUID().toString(), topic, "", settings, start.asMap()).withShards(shards),
        Map.of());
  }

  /** Stores a run with the topics' ids as they are now, and with where its outputs begin. */
  private static StoredRun write(
      StoredState state, Cluster cluster, Run run, Map<String, Map<Integer, Long>> starts) {
    List<String> outputs = cluster.topics().outputs();
    String topicId = cluster.topicId(run.topic()).orElseThrow();
    return state.writeRun(
        run.withTopicId(topicId),
        Maps.toMap(outputs, output -> cluster.topicId(output).orElseThrow()),
        starts.isEmpty() ? Maps.toMap(outputs, cluster::startOffsets) : starts);
  }

  public Run run() {
    return stored.run();
  }

  /** Spark never moves its watermark back, so a closed window stays closed under any delay. */
  public void changeWatermark(Duration delay) {
    Duration before = run().settings().watermark();
    if (!delay.equals(before)) {
      stored =
          state.writeRun(
              run().withWatermark(delay), stored.outputTopicIds(), stored.outputStartOffsets());
      cluster.sayOnce(
          "--watermark changes from %s to %s. Windows that have closed stay closed."
              .formatted(Durations.format(before), Durations.format(delay)));
    }
  }

  /** Goes on in the newest format. A run of format 1 does so from the first unplanned offsets. */
  public void continueWith(@Nullable String daysTopicId, Duration rememberIds) {
    CheckpointLog checkpoint = state.checkpoint();
    Cutover cutover =
        Objects.requireNonNullElseGet(
            run().cutover(),
            () ->
                new Cutover(
                    nextBatch,
                    checkpoint.startOffsets(checkpoint.lastPlanned() + 1, run()).asMap()));

    Run next = run().continued(cutover, daysTopicId, rememberIds);
    if (!next.equals(run()) || stored.formatVersion() < StoredState.FORMAT_VERSION) {
      stored = state.writeRun(next, stored.outputTopicIds(), stored.outputStartOffsets());
    }
  }

  /** The batch with which this process starts. */
  public long firstBatch() {
    return nextBatch;
  }

  /** The verdicts of all batches so far. */
  public Counts counts() {
    return counts;
  }

  /** By partition, the first offset whose verdict is not yet published. Any thread may ask. */
  public Map<Integer, Long> endOffsets() {
    return published.map(Progress::endOffsets).orElse(run().startOffsets());
  }

  /**
   * Unlike {@link #counts}, these include a batch that is about to be repeated, so they never fall.
   */
  public Counts publishedCounts() {
    return published.map(Progress::counts).orElse(Counts.NONE);
  }

  /** Before a batch: stops if someone has replaced a topic, or publishes beside this consumer. */
  public void requireUndisturbed() {
    TopicGuards.requireSameTopics(stored, cluster);
    TopicGuards.requireSameDaysTopic(run(), cluster);
    // A broker that restarts can lose its newest records, and tills can fill their offsets again.
    boolean afterAGap = System.nanoTime() - lastLookNanos > SHORTEST_RESTART.toNanos();
    if (afterAGap || run().topicId().equals(TopicIdentity.NO_ID)) {
      published.ifPresent(last -> TopicIdentity.requireSameRecords(cluster, last));
      published.ifPresent(last -> ResultGuards.requireNewest(cluster, last));
    }
    lastLookNanos = System.nanoTime();
    if (isOutdated()) {
      throw Failure.of(
          """
          Something other than this consumer has changed %s.
          Run one consumer for each topic. A new start checks whether the totals can be continued."""
              .formatted(cluster.topics().progress()));
    }
  }

  /** Whether the progress topic has changed, other than through this ledger. */
  public boolean isOutdated() {
    return progressEnd(cluster) != progressEnd;
  }

  /** Refuses lost results, unless the user was warned that their topic is not {@code kept}. */
  public void requireWholeResults(List<String> kept) {
    TopicGuards.requireSameTopics(stored, cluster);
    published.ifPresent(last -> ResultGuards.requireNewest(cluster, last));
    var starts =
        ResultGuards.requireOldest(cluster, stored.outputStartOffsets(), publishedCounts(), kept);
    if (!starts.equals(stored.outputStartOffsets())) {
      stored = state.writeRun(stored.run(), stored.outputTopicIds(), starts);
    }
  }

  /** The newest progress that is published. */
  public Optional<Progress> published() {
    return published;
  }

  /** After a batch: notes the progress that was published, and at which offset. */
  public void record(Progress progress, long offset) {
    counts = progress.counts();
    published = Optional.of(progress);
    progressEnd = offset + 1;
  }

  private static long progressEnd(Cluster cluster) {
    return Offsets.latest(cluster, cluster.topics().progress()).at(0);
  }
}
