package dev.shopwindow.consumer.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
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
  @AutoClose private final RepeatCheck check = new RepeatCheck(RUN, findings);
  private long offset;

  @Test
  void excusesOnlyADuplicateThatArrivedOverAWeekAfterTheLastOneCounted() {
    counted("a", 0);
    counted("a", 8);
    counted("a", 15);
    check.check(true);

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
    check.check(true);

    assertThat(findings.differences()).isEmpty();
    assertThat(findings.notChecked()).hasSize(1);
  }

  @Test
  void takesNoWildTimestampInBetweenForAnExcuse() {
    counted("a", 0);
    counted("b", 300_000);
    counted("a", 0);
    check.check(true);

    assertThat(findings.differences()).hasSize(1);
  }

  private void counted(String id, int day) {
    Sale sale = new Sale(START, "1", null, BigDecimal.ONE, BigDecimal.TEN, null, id);
    long timestamp = START.plus(Duration.ofDays(day)).toEpochMilli();
    check.add(sale, new Place(0, offset++, 0), timestamp, false);
  }
}
