package dev.shopwindow.consumer.audit;

import static dev.shopwindow.consumer.audit.AuditedState.Listing.ACCEPTED;
import static dev.shopwindow.consumer.audit.AuditedState.Listing.DUPLICATE;
import static dev.shopwindow.consumer.audit.AuditedState.Listing.FILTERED;
import static dev.shopwindow.consumer.audit.AuditedState.Listing.OUTDATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.audit.AuditedState.Line;
import dev.shopwindow.consumer.audit.AuditedState.Listing;
import dev.shopwindow.consumer.audit.KeyCheck.Loss;
import dev.shopwindow.producer.file.input.Scratch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Each test is the history of one key. Offsets count up across the partitions. */
class KeyCheckTest {
  private static final Instant NINE = Instant.parse("2019-03-26T09:00:00Z");

  @AutoClose private final Scratch scratch = new Scratch();
  private final Findings findings = new Findings();
  private final RetractionCheck retractions = new RetractionCheck(scratch, findings);
  private final KeyCheck keys = new KeyCheck(scratch, retractions, findings);
  private final Set<Place> lost = new HashSet<>();
  private final List<Sale> recounted = new ArrayList<>();
  private int partition;
  private long offset;
  private long clock;
  private boolean timedByKafka;
  private boolean losing;

  @Test
  void acceptsAnOrderThatIsCorrectedResentOvertakenAndCancelled() {
    state(null, FILTERED);
    var first = state(1, ACCEPTED, 4, 20);
    var second = state(3, ACCEPTED, 20);
    state(4, DUPLICATE, 20);
    state(3, OUTDATED, 20);
    var cancelled = state(null, ACCEPTED);
    state(2, OUTDATED, 7);
    retract(first, second);
    retract(second, cancelled);
    retract(second, cancelled);

    assertThat(check(Loss.NONE)).isEqualTo(new Changes(2, 1, 1));
    assertThat(recounted).isEmpty();
    assertThat(findings.differences()).isEmpty();
  }

  @Test
  void findsAnOlderVersionThatWasCountedAndRecountsTheNewest() {
    state(3, ACCEPTED, 30);
    state(2, ACCEPTED, 20);

    check(Loss.NONE);
    assertRecounted(30);
    assertThat(findings.differences())
        .contains("Partition 0, offset 1 is counted, and should be listed as outdated.");
  }

  @Test
  void findsACorrectionThatIsListedAsADuplicate() {
    state(null, ACCEPTED, 100);
    state(null, DUPLICATE, 10);

    check(Loss.NONE);
    assertRecounted(10);
    assertThat(findings.differences())
        .contains("Partition 0, offset 1 is listed as a duplicate, and should be counted.");
  }

  @Test
  void ordersPartitionsByTimestampsThatNeverGoBack() {
    clock = 9;
    var first = state(null, ACCEPTED, 1);
    clock = 2;
    var second = state(null, ACCEPTED, 2);
    partition = 1;
    clock = 5;
    state(null, OUTDATED, 3);
    state(null, DUPLICATE, 1);
    retract(first, second);

    check(Loss.NONE);
    assertRecounted(2);
    assertThat(findings.differences()).isEmpty();
  }

  @Test
  void findsWrongVerdictsOnAKeyThatChangesPartition() {
    state(1, ACCEPTED, 10);
    partition = 1;
    state(2, DUPLICATE, 20);
    state(3, OUTDATED, 30);

    check(Loss.NONE);
    assertRecounted(30);
    assertThat(findings.differences())
        .containsExactly(
            "Partition 1, offset 2 is the newest state of its key, and is not what counts for it.",
            "Partition 1, offset 1 is listed as a duplicate, and its key was never counted in that state.");
  }

  @Test
  void letsADuplicateWithAHigherVersionLowerTheArrivalOfItsOriginal() {
    clock = 50;
    var original = state(1, ACCEPTED, 10);
    partition = 1;
    clock = 10;
    state(2, DUPLICATE, 10);
    retract(original, state(null, ACCEPTED, 20));

    check(Loss.NONE);
    assertRecounted(20);
    assertThat(findings.differences()).isEmpty();
  }

  @Test
  void countsTheFirstOfEqualStatesThatHaveKafkasTime() {
    timedByKafka = true;
    var first = state(null, ACCEPTED, 10);
    state(null, DUPLICATE, 10);

    check(Loss.NONE);
    assertThat(recounted).isEqualTo(first.sales());
    assertThat(findings.differences()).isEmpty();
  }

  @Test
  void findsARetractionOfOtherMoney() {
    var first = state(null, ACCEPTED, 100);
    var second = state(null, ACCEPTED, 10);
    publish(Retraction.of(second.place(), 1, sale(99), first.place(), "run"));

    check(Loss.NONE);
    assertThat(findings.differences())
        .containsExactlyInAnyOrder(
            "Partition 0, offset 0 has had a newer state, and the replaced topic does not retract it as it was.",
            "Partition 0, offset 1, item -1 is on the replaced topic, and matches no sale that has had a newer state.");
  }

  @Test
  void findsRetractionsWithNoCauseAndASaleThatIsRetractedTwice() {
    var first = state(null, ACCEPTED, 1);
    var second = state(null, ACCEPTED, 2);
    var third = state(null, ACCEPTED, 3);
    var resent = state(null, DUPLICATE, 3);
    retract(first, second);
    retract(second, third);
    publish(Retraction.of(third.place(), 2, sale(1), first.place(), "run"));
    retract(third, resent);

    check(Loss.NONE);
    assertThat(findings.differences())
        .containsExactlyInAnyOrder(
            "Partition 0, offset 2, item -2 retracts the same sale as 0:1:-1.",
            "Partition 0, offset 3, item -1 is on the replaced topic, and no counted state has caused it.");
  }

  @Test
  void findsALateRetractionThatIsNotThePublishedOne() {
    var closed = List.of(new Window(NINE, NINE.plusSeconds(60)));
    retractions.addLate(LateSale.at(new Place(0, 1, -1), sale(99).retracted(), closed));
    retract(state(null, ACCEPTED, 100), state(null, ACCEPTED, 10));

    check(Loss.NONE);
    assertThat(findings.differences())
        .containsExactly(
            "Partition 0, offset 1, item -1 is listed as late, and matches no retraction.");
  }

  @Test
  void findsARemovalThatIsCountedAndTakesNothingBack() {
    state(1, FILTERED);
    partition = 1;
    state(2, ACCEPTED);

    check(Loss.NONE);
    assertThat(findings.differences()).singleElement().asString().contains("taken nothing back");
  }

  @Test
  void leavesOutASaleWhoseNewerStateRetentionHasRemoved() {
    var kept = state(1, ACCEPTED, 10);
    state(2, OUTDATED, 20);
    partition = 1;
    losing = true;
    retract(kept, state(3, ACCEPTED, 30));

    check(Loss.RETENTION);
    assertThat(recounted).isEmpty();
    assertThat(findings.differences()).isEmpty();
  }

  @Test
  void takesADuplicateForTheOriginalThatCompactionHasRemoved() {
    losing = true;
    retract(state(null, ACCEPTED, 100), state(null, ACCEPTED, 10));
    losing = false;
    state(null, DUPLICATE, 10);

    check(Loss.COMPACTION);
    assertRecounted(10);
    assertThat(findings.differences()).isEmpty();
  }

  @Test
  void getsAStateBackWholeFromATemporaryFile() throws IOException {
    timedByKafka = true;
    var state = state(7, OUTDATED, 4, 20);
    var bytes = new ByteArrayOutputStream();
    AuditedState.CODEC.write(state, new DataOutputStream(bytes));

    assertThat(
            AuditedState.CODEC.read(
                new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()))))
        .usingRecursiveComparison()
        .isEqualTo(state);
  }

  /** With one line for each sum of money. */
  private AuditedState state(Integer version, Listing listing, int... money) {
    List<Line> lines = new ArrayList<>();
    for (int each : money) {
      int item = money.length == 1 ? 0 : lines.size() + 1;
      lines.add(new Line(new Place(partition, offset, item), sale(each)));
    }
    var state =
        new AuditedState(
            "r1",
            version == null ? null : BigDecimal.valueOf(version),
            new Place(partition, offset++, money.length > 1 ? 1 : 0),
            clock++,
            timedByKafka,
            listing,
            AuditedState.pack(lines));
    if (losing) {
      lost.add(state.place());
    } else {
      keys.add(state);
    }
    return state;
  }

  private Sale sale(int money) {
    Instant time = timedByKafka ? NINE.plusSeconds(clock) : NINE;
    return new Sale(time, "1", "tea", BigDecimal.ONE, BigDecimal.valueOf(money), "EUR", null);
  }

  private void retract(AuditedState original, AuditedState cause) {
    int number = 0;
    for (Line line : original.lines()) {
      publish(Retraction.of(cause.place(), ++number, line.sale(), line.place(), "run"));
    }
  }

  private void publish(Retraction retraction) {
    retractions.addPublished(retraction, lost::contains);
  }

  private Changes check(Loss loss) {
    keys.check(loss, recounted::add);
    return retractions.check();
  }

  private void assertRecounted(int money) {
    assertThat(recounted).containsExactly(sale(money));
  }
}
