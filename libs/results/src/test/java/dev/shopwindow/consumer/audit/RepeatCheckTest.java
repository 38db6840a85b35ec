package dev.shopwindow.consumer.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.input.Scratch;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Ids are remembered for a week, and all these records arrived years ago. */
class RepeatCheckTest {
  private static final Instant START = Instant.parse("2019-03-26T09:00:00Z");
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Settings SETTINGS =
      new Settings(
          MINUTE, MINUTE, MINUTE, MINUTE, OutputMode.UPDATE, ZoneOffset.UTC, FieldMapping.NONE);
  private static final Run RUN =
      Run.of("run", "sales", "id", SETTINGS, Map.of())
          .continued(new Cutover(0, Map.of()), null, Duration.ofDays(7));

  private final Findings findings = new Findings();
  @AutoClose private final Scratch scratch = new Scratch();
  private final RepeatCheck check = new RepeatCheck(RUN, scratch, findings);
  private final List<Sale> input = new ArrayList<>();

  @Test
  void excusesOnlyADuplicateThatArrivedOverAWeekAfterTheLastOneCounted() {
    counted("a", 0);
    counted("a", 8);
    counted("a", 15);
    check();

    assertThat(findings.notChecked()).singleElement().asString().startsWith("1 repeat");
    assertThat(findings.differences())
        .containsExactly(
            "Partition 0, offset 2 repeats offset 1 of partition 0, and both were counted.");
  }

  @Test
  void datesADuplicateThatKeptItsTimestampByTheRecordsBeforeIt() {
    counted("a", 0);
    counted("b", 8);
    counted("a", 0);
    check();

    assertThat(findings.differences()).isEmpty();
    assertThat(findings.notChecked()).hasSize(1);
  }

  @Test
  void takesNoWildTimestampInBetweenForAnExcuse() {
    counted("a", 0);
    counted("b", 300_000);
    counted("a", 0);
    check();

    assertThat(findings.differences()).hasSize(1);
  }

  @Test
  void leavesATimeThatIsKafkasOwnOutOfADuplicate() {
    add(sale("1", "a", 0, 10), true, false);
    add(sale("1", "a", 5, 10), true, true);
    add(sale("1", "b", 0, 10), false, false);
    add(sale("1", "b", 5, 10), false, true);
    check();

    assertThat(findings.differences())
        .containsExactly(
            "Partition 0, offset 3 is listed as a duplicate, and its sale was never counted.");
    assertThat(findings.warnings()).isEmpty();
  }

  @Test
  void warnsOfOneShopsIdThatWasCountedWithDifferentContents() {
    add(sale("1", "a", 0, 100), false, false);
    add(sale("2", "a", 0, 7), false, false);
    add(sale("1", "b", 0, 7), false, false);
    add(sale("1", "a", 0, 10), false, false);
    add(sale("1", "a", 0, 1), false, false);
    check();

    assertThat(findings.differences()).isEmpty();
    assertThat(findings.warnings())
        .singleElement()
        .asString()
        .contains("1 id was counted", "the id 'a' of shop 1", "--field key=");
  }

  private void check() {
    check.check(true, place -> Optional.of(input.get((int) place.offset())));
  }

  private static Sale sale(String shop, String id, int second, int money) {
    return new Sale(
        START.plusSeconds(second), shop, null, BigDecimal.ONE, BigDecimal.valueOf(money), null, id);
  }

  private void add(Sale sale, boolean timedByKafka, boolean listed) {
    check.add(sale, placeOf(sale), START.toEpochMilli(), timedByKafka, listed);
  }

  private void counted(String id, int day) {
    Sale sale = sale("1", id, 0, 10);
    check.add(sale, placeOf(sale), START.plus(Duration.ofDays(day)).toEpochMilli(), false, false);
  }

  private Place placeOf(Sale sale) {
    input.add(sale);
    return new Place(0, input.size() - 1, 0);
  }
}
