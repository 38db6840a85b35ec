package dev.shopwindow.consumer.store.internal.ledger;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.internal.StartPosition;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.StoredState.StoredRun;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import dev.shopwindow.consumer.store.internal.remote.HadoopSettings;
import dev.shopwindow.consumer.store.internal.storage.MemoryStorage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** Each test reads the file anew, as the next start of the consumer does. */
class RunFileTest {
  private static final Duration WEEK = Duration.ofDays(7);
  private static final Run RUN = run(TUMBLING);

  private final MemoryStorage folder = new MemoryStorage();
  private final StoredState state = StoredState.in(folder, HadoopSettings.NONE);
  private final List<String> notices = new ArrayList<>();

  @Test
  void keepsItsShardsWhateverALaterStartAsksFor() {
    begin(RUN.withShards(4));

    restart().keepShards(OptionalInt.empty());
    restart().keepShards(OptionalInt.of(4));
    assertThat(notices).isEmpty();

    restart().keepShards(OptionalInt.of(6));
    assertThat(notices).containsExactly("--shards stays 4 until a reset.");
    assertThat(restart().run().shards()).isEqualTo(4);
  }

  @Test
  void hasNoRunAfterAResetAndTheNextRunTakesANewNumberOfShards() {
    begin(RUN);
    state.moveRunTo("yesterday");
    assertThat(RunFile.read(state, notices::add)).isEmpty();

    begin(RUN.withShards(6));
    assertThat(restart().run().shards()).isEqualTo(6);
  }

  @Test
  void startsAtTheLatestSaleOnlyIfThereIsNothingToRecount() {
    assertThat(RunFile.startOfNewRun(state, StartPosition.LATEST)).isEqualTo(StartPosition.LATEST);

    begin(RUN);
    state.moveRunTo("yesterday");

    assertThat(RunFile.startOfNewRun(state, StartPosition.LATEST))
        .isEqualTo(StartPosition.EARLIEST);
    StartPosition named = StartPosition.parse("{\"sales\":{\"0\":5}}", Optional.of("sales"));
    assertThat(RunFile.startOfNewRun(state, named)).isEqualTo(named);
  }

  @Test
  void putsTheCutoverOfANewRunAtItsStart() {
    begin(Run.of("run", "sales", "topic-id", TUMBLING, Map.of(0, 5L)))
        .continueWith(0, "days-id", WEEK);

    assertThat(restart().run().cutover()).isEqualTo(new Cutover(0, Map.of(0, 5L), Map.of(0, 5L)));
  }

  @Test
  void putsTheCutoverOfFormat1AfterABatchThatWasOnlyPlannedAndLeavesItThere() {
    begin(RUN);
    var checkpoint = new ScriptedCheckpoint(folder.resolve(StoredState.CHECKPOINT));
    checkpoint.plan(Instant.EPOCH, 10).commit(at("08:55")).plan(at("08:55"), 20);

    restart().continueWith(1, "days-id", WEEK);
    checkpoint.commit(at("08:55")).plan(at("08:55"), 30).commit(at("08:55"));
    restart().continueWith(3, "days-id", WEEK);

    assertThat(restart().run().cutover()).isEqualTo(new Cutover(1, Map.of(0, 20L), Map.of(0, 20L)));
    assertThat(restart().run().shards()).isOne();
  }

  @Test
  void turnsFormat2IntoFormat3AfterItsLastPlannedBatch() {
    new ScriptedCheckpoint(folder.resolve(StoredState.CHECKPOINT)).plan(Instant.EPOCH, 10);
    Run old = RUN.continued(new Cutover(0, Map.of(0, 0L)), "days-id", WEEK);
    folder
        .resolve("run.json")
        .write(line -> line.accept(new StoredRun(2, old, Map.of(), Map.of())));

    restart().continueWith(7, "days-id", WEEK);

    assertThat(restart().stored().formatVersion()).isEqualTo(3);
    assertThat(restart().run())
        .isEqualTo(old.continued(new Cutover(0, Map.of(0, 0L), Map.of(0, 10L)), "days-id", WEEK));
  }

  @Test
  void leavesTheMarkToTheFirstBatchThatNoEarlierReleaseHasPlanned() {
    begin(RUN);
    var checkpoint = new ScriptedCheckpoint(folder.resolve(StoredState.CHECKPOINT));
    checkpoint.plan(Instant.EPOCH, 10).commit(at("08:55")).plan(at("08:55"), 20);

    restart().continueWith(1, "days-id", WEEK);
    checkpoint.commit(at("08:55")).plan(at("08:55"), 30).commit(at("08:55"));
    restart().changeWatermark(Duration.ofHours(1));
    restart().moveOutputStarts(lateFrom(8));
    restart().continueWith(3, "other-days-id", WEEK);

    assertThat(restart().stored().markBatch()).isEqualTo(2);
  }

  @Test
  void remembersTheShortestTimeForWhichIdsWereKept() {
    begin(RUN).continueWith(0, null, WEEK);
    restart().continueWith(1, null, Duration.ofHours(1));
    restart().continueWith(2, null, WEEK);

    assertThat(restart().run().shortestRememberIds()).isEqualTo(Duration.ofHours(1));
  }

  @Test
  void saysWhenTheWatermarkChangesAndRemembersTheOldOne() {
    begin(RUN).changeWatermark(Duration.ofMinutes(5));
    restart().changeWatermark(Duration.ofHours(1));
    restart().changeWatermark(Duration.ofHours(1));

    assertThat(notices).singleElement().asString().startsWith("--watermark changes from 5m to 1h.");
    assertThat(restart().run().watermarks())
        .containsExactly(Duration.ofMinutes(5), Duration.ofHours(1));
  }

  @Test
  void adoptsTheIdsThatAnUpgradeOfKafkaGivesButKeepsWhereTheOutputsBegan() {
    String none = TopicIdentity.NO_ID;
    RunFile.begin(state, RUN.withTopicId(none), topics(none, 0), notices::add);
    restart().addMissingFacts(topics(none, 3));
    assertThat(restart().lacksFacts()).isTrue();

    restart().addMissingFacts(topics("new-id", 3));

    assertThat(restart().lacksFacts()).isFalse();
    assertThat(restart().run().topicId()).isEqualTo("new-id");
    assertThat(restart().stored().outputTopicIds()).containsEntry("sales_late", "new-id");
    assertThat(restart().stored().outputStartOffsets()).isEqualTo(lateFrom(0));
  }

  @Test
  void learnsWhereTheOutputsBeginIfAnOldReleaseDidNotStoreThat() {
    state.writeRun(RUN, Map.of("sales_late", "topic-id"), Map.of());
    assertThat(restart().lacksFacts()).isTrue();

    restart().addMissingFacts(topics("topic-id", 3));

    assertThat(restart().stored().outputStartOffsets()).isEqualTo(lateFrom(3));
  }

  @Test
  void storesWhereAnOutputBeginsAfterALoss() {
    begin(RUN).moveOutputStarts(lateFrom(8));

    assertThat(restart().stored().outputStartOffsets()).isEqualTo(lateFrom(8));
  }

  private RunFile begin(Run run) {
    return RunFile.begin(state, run, topics(run.topicId(), 0), notices::add);
  }

  private RunFile restart() {
    return RunFile.read(state, notices::add).orElseThrow();
  }

  private static TopicFacts topics(String id, long oldestLateSale) {
    return new TopicFacts(id, Map.of("sales_late", id), lateFrom(oldestLateSale));
  }

  private static Map<String, Map<Integer, Long>> lateFrom(long offset) {
    return Map.of("sales_late", Map.of(0, offset));
  }
}
