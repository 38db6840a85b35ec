package dev.shopwindow.consumer.store.internal.guard;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.run;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ledger's rules. Batch 0 has read offsets 0 to 9, and is committed. */
class RecoveryTest {
  private static final Counts TEN = new Counts(10, 7, 2, 1, 0);

  private final ScriptedCheckpoint checkpoint =
      new ScriptedCheckpoint().plan(Instant.EPOCH, 10).commit(at("08:55"));
  private Run run = run(TUMBLING);
  private Progress published = progress(run, 0, 10);
  private long earliest = 0;
  private long latest = 25;

  @Test
  void goesOnAfterTheLastCommit() {
    assertThat(recover().nextBatch()).isOne();
    assertThat(recover().countsSoFar()).isEqualTo(TEN);
  }

  @Test
  void doesNotCountABatchTwiceThatWasPublishedAndNotCommitted() {
    checkpoint.plan(at("08:55"), 20);
    published = progress(run, 1, 20);

    assertThat(recover().nextBatch()).isOne();
    assertThat(recover().countsSoFar()).isEqualTo(TEN);
  }

  @Test
  void refusesTheResultsOfAnotherRun() {
    published = progress(Run.of("other", "sales", "topic-id", TUMBLING, Map.of()), 0, 10);

    assertRefused("the results of another run");
  }

  @Test
  void refusesACheckpointThatIsOlderThanTheResults() {
    published = progress(run, 1, 20);

    assertRefused("it is an older copy");
  }

  @Test
  void refusesACheckpointThatIsNewerThanTheResults() {
    checkpoint.plan(at("08:55"), 20).commit(at("08:55"));

    assertRefused("has completed batch 1, and Kafka has lost its results");
  }

  @Test
  void refusesABatchThatWasPublishedWithOtherOffsets() {
    published = progress(run, 0, 11);

    assertRefused("has other offsets for batch 0");
  }

  @Test
  void refusesAnotherCutoverThanWasPublished() {
    Duration week = Duration.ofDays(7);
    published = progress(run.continued(new Cutover(0, Map.of()), null, week), 0, 10);
    run = run.continued(new Cutover(2, Map.of()), null, week);

    assertRefused("differs from the run that was published");
  }

  @Test
  void refusesAnotherWatermarkThanWasPublished() {
    published = new Progress(run, 0, Map.of(0, 10L), at("08:00"), 0, TEN, TEN, List.of(), Map.of());

    assertRefused("another watermark for batch 0");
  }

  @Test
  void allowsRetentionToDeleteOnlyWhatIsCounted() {
    earliest = 10;
    assertThat(recover().nextBatch()).isOne();

    earliest = 12;
    assertRefused("deleted offsets 10 to 11");
  }

  @Test
  void refusesATopicThatHasLostWhatWasRead() {
    checkpoint.plan(at("08:55"), 20);
    latest = 19;

    assertRefused("Kafka has lost the newest records");
  }

  @ParameterizedTest
  @CsvSource({"APPEND,0,10,0", "UPDATE,0,10,1", "APPEND,0,11,1", "APPEND,1,10,1"})
  void repeatsTheLastBatchOnlyWhereNothingElseWouldAppendItsWindows(
      OutputMode mode, long kept, long end, long nextBatch) {
    run = run(settings(1, 1, mode));
    earliest = kept;
    latest = end;
    Recovery recovery = recover();

    recovery.reopenIfWindowsAreDue();

    assertThat(recovery.nextBatch()).isEqualTo(nextBatch);
    assertThat(recovery.countsSoFar()).isEqualTo(nextBatch == 0 ? Counts.NONE : TEN);
  }

  private void assertRefused(String cause) {
    assertThatThrownBy(this::recover).hasMessageContainingAll(cause, "shopwindow reset");
  }

  private Recovery recover() {
    return new Recovery(
            run,
            checkpoint.log(),
            Optional.of(published),
            new Offsets(Map.of(0, earliest)),
            new Offsets(Map.of(0, latest)))
        .checked();
  }

  private static Progress progress(Run run, long batch, long end) {
    return new Progress(
        run,
        batch,
        Map.of(0, end),
        null,
        0,
        TEN,
        batch == 0 ? TEN : TEN.plus(TEN),
        List.of(),
        Map.of());
  }
}
