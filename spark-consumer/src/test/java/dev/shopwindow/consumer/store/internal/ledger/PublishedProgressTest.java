package dev.shopwindow.consumer.store.internal.ledger;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import dev.shopwindow.consumer.store.internal.guard.Recovery;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each batch reads and counts ten sales. The run starts at offset 100. */
class PublishedProgressTest {
  private static final Run RUN = Run.of("run", "sales", "topic-id", TUMBLING, Map.of(0, 100L));

  private final ScriptedCheckpoint checkpoint = new ScriptedCheckpoint();
  private final List<Long> checkedBatches = new ArrayList<>();
  private Duration now = Duration.ZERO;

  @Test
  void followsTheRunFromItsStart() {
    PublishedProgress progress = start(Optional.empty(), 0);
    assertThat(progress.publishedCounts()).isEqualTo(Counts.NONE);
    assertThat(progress.endOffsets(RUN)).isEqualTo(Map.of(0, 100L));

    progress.record(batch(0), 1);

    assertThat(progress.counts()).isEqualTo(counted(10));
    assertThat(progress.endOffsets(RUN)).isEqualTo(Map.of(0, 110L));
  }

  @Test
  void showsARetriedBatchAsPublishedButDoesNotAddToItsCounts() {
    checkpoint.plan(Instant.EPOCH, 110).commit(Instant.EPOCH).plan(Instant.EPOCH, 120);

    PublishedProgress progress = start(Optional.of(batch(1)), 4);

    assertThat(progress.counts()).isEqualTo(counted(10));
    assertThat(progress.publishedCounts()).isEqualTo(counted(20));
    assertThat(progress.endOffsets(RUN)).isEqualTo(Map.of(0, 120L));
  }

  @Test
  void noticesAProgressTopicThatHasGrownOrShrunkWithoutIt() {
    PublishedProgress progress = start(Optional.empty(), 0);
    progress.record(batch(0), 1);

    assertThat(progress.isOutdated(2)).isFalse();
    assertThat(progress.isOutdated(0)).isTrue();
    assertThatThrownBy(() -> progress.requireNoOtherPublisher("sales_progress", 4))
        .hasMessageStartingWith("Something other than this consumer has changed sales_progress.");
  }

  @Test
  void checksTheRecordsOnlyAfterAPauseInWhichABrokerCouldHaveRestarted() {
    PublishedProgress progress = start(Optional.empty(), 0);

    publishAndWait(progress, RUN, 0, Duration.ofSeconds(2));
    publishAndWait(progress, RUN, 1, Duration.ofSeconds(2));
    publishAndWait(progress, RUN, 2, Duration.ofSeconds(4));
    publishAndWait(progress, RUN, 3, Duration.ofSeconds(2));

    assertThat(checkedBatches).containsExactly(2L);
  }

  @Test
  void checksTheRecordsBeforeEveryBatchIfTheTopicHasNoId() {
    PublishedProgress progress = start(Optional.empty(), 0);
    Run onAnOldKafka = RUN.withTopicId(TopicIdentity.NO_ID);

    publishAndWait(progress, onAnOldKafka, 0, Duration.ZERO);
    publishAndWait(progress, onAnOldKafka, 1, Duration.ZERO);

    assertThat(checkedBatches).containsExactly(0L, 1L);
  }

  private void publishAndWait(PublishedProgress progress, Run run, long batch, Duration pause) {
    progress.record(batch(batch), batch);
    now = now.plus(pause);
    progress.checkIfRecordsMayBeLost(run, newest -> checkedBatches.add(newest.batch()));
  }

  private PublishedProgress start(Optional<Progress> found, long topicEnd) {
    var recovery = new Recovery(RUN, checkpoint.log(), found, Offsets.NONE, Offsets.NONE);
    return new PublishedProgress(recovery, topicEnd, () -> now.toNanos());
  }

  private static Progress batch(long number) {
    long sales = 10 * (number + 1);
    return new Progress(
        RUN,
        number,
        Map.of(0, 100 + sales),
        null,
        0,
        counted(10),
        counted(sales),
        List.of(),
        Map.of());
  }

  private static Counts counted(long sales) {
    return new Counts(sales, sales, 0, 0, 0);
  }
}
