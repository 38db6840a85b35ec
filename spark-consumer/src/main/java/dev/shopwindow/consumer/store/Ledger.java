package dev.shopwindow.consumer.store;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.StartPosition;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.guard.Recovery;
import dev.shopwindow.consumer.store.internal.guard.ResultGuards;
import dev.shopwindow.consumer.store.internal.guard.TopicGuards;
import dev.shopwindow.consumer.store.internal.ledger.PublishedProgress;
import dev.shopwindow.consumer.store.internal.ledger.RunFile;
import dev.shopwindow.consumer.store.internal.ledger.TopicFacts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A run that is safe to continue: the data folder, the input topic and the output topics all tell
 * the same story. It keeps the running counts from there on.
 *
 * <p>This class asks Kafka. The rules that judge the answers are in {@link RunFile}, {@link
 * PublishedProgress} and the guards.
 */
public final class Ledger {
  private final Cluster cluster;
  private final RunFile runFile;
  private final PublishedProgress progress;
  private final ResultGuards results;
  private final long nextBatch;

  private Ledger(Cluster cluster, RunFile runFile, Recovery recovery, long progressEnd) {
    this.cluster = cluster;
    this.runFile = runFile;
    this.progress = new PublishedProgress(recovery, progressEnd, System::nanoTime);
    this.results = ResultGuards.of(cluster);
    this.nextBatch = recovery.nextBatch();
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
    RunFile runFile =
        RunFile.read(state, cluster::sayOnce)
            .orElseGet(
                () -> begin(state, cluster, settings, startingOffsets.position, shards.orElse(1)));
    long progressEnd = endOfProgressIn(cluster);
    Recovery recovery = Recovery.checked(runFile.stored(), state.checkpoint(), cluster);
    recovery.reopenIfWindowsAreDue();
    runFile.keepShards(shards);
    if (runFile.lacksFacts()) {
      runFile.addMissingFacts(TopicFacts.of(cluster, runFile.run().topic()));
    }
    return new Ledger(cluster, runFile, recovery, progressEnd);
  }

  private static RunFile begin(
      StoredState state, Cluster cluster, Settings settings, StartPosition chosen, int shards) {
    TopicGuards.requireNoEarlierRun(state.folder(), cluster.topics(), cluster::isEmpty);
    String topic = cluster.topics().input();
    StartPosition position = RunFile.startOfNewRun(state, chosen);
    Offsets start = requireNonNull(position.resolve(cluster, List.of(topic)).get(topic));
    TopicFacts facts = TopicFacts.of(cluster, topic);
    Run run = Run.of(UUID.randomUUID().toString(), topic, facts.inputId(), settings, start.asMap());
    return RunFile.begin(state, run.withShards(shards), facts, cluster::sayOnce);
  }

  public Run run() {
    return runFile.run();
  }

  /** Goes on with this watermark delay. Windows that have closed stay closed. */
  public void changeWatermark(Duration delay) {
    runFile.changeWatermark(delay);
  }

  /** Goes on with this --max-clock-skew. Sales that were rejected stay rejected. */
  public void changeClockSkew(Duration skew) {
    runFile.changeClockSkew(skew);
  }

  /** Goes on in the newest format. A run of format 1 does so from the first unplanned offsets. */
  public void continueWith(@Nullable String daysTopicId, Duration rememberIds) {
    runFile.continueWith(nextBatch, daysTopicId, rememberIds);
  }

  /** The batch with which this process starts. */
  public long firstBatch() {
    return nextBatch;
  }

  /** The verdicts of all batches so far. */
  public Counts counts() {
    return progress.counts();
  }

  /** By partition, the first offset whose verdict is not yet published. Any thread may ask. */
  public Map<Integer, Long> endOffsets() {
    return progress.endOffsets(run());
  }

  /** Unlike {@link #counts}, these include a batch that is about to be retried. They never fall. */
  public Counts publishedCounts() {
    return progress.publishedCounts();
  }

  /** Before a batch: stops if someone has replaced a topic, or publishes beside this consumer. */
  public void requireUndisturbed() {
    TopicGuards.requireSameTopics(runFile.stored(), cluster::topicIds);
    TopicGuards.requireSameDaysTopic(run(), cluster.topics(), cluster::topicId);
    progress.checkIfRecordsMayBeLost(
        run(),
        newest -> {
          TopicIdentity.requireSameRecords(cluster, newest);
          results.requireNewest(newest);
        });
    progress.requireNoOtherPublisher(cluster.topics().progress(), endOfProgressIn(cluster));
  }

  /** Whether the progress topic has changed, other than through this ledger. */
  public boolean isOutdated() {
    return progress.isOutdated(endOfProgressIn(cluster));
  }

  /** Refuses lost results, unless the user was warned that their topic is not {@code kept}. */
  public void requireWholeResults(List<String> kept) {
    TopicGuards.requireSameTopics(runFile.stored(), cluster::topicIds);
    progress.newest().ifPresent(results::requireNewest);
    runFile.moveOutputStarts(
        results.requireOldest(runFile.stored().outputStartOffsets(), publishedCounts(), kept));
  }

  /** The newest progress that is published. */
  public Optional<Progress> published() {
    return progress.newest();
  }

  /** Where the progress topic ends, unless something other than this ledger has changed it. */
  public long progressEnd() {
    return progress.topicEnd();
  }

  /** After a batch: notes the progress that was published, and at which offset. */
  public void record(Progress published, long offset) {
    progress.record(published, offset);
  }

  private static long endOfProgressIn(Cluster cluster) {
    return Offsets.latest(cluster, cluster.topics().progress()).at(0);
  }
}
