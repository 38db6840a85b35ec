package dev.shopwindow.consumer.jdbc.internal;

import static dev.shopwindow.consumer.jdbc.internal.Runs.after;
import static dev.shopwindow.consumer.jdbc.internal.Runs.batch;
import static dev.shopwindow.consumer.jdbc.internal.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Run;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PositionTest {
  private final Run first = run("first", 0);

  /** The table has the first ten sales. */
  private final Position table = after(batch(first, 3, 10), Position.Past.NONE);

  @Test
  void dropsItsRowsForARecountOfAllSales() {
    assertThat(table.afterReset(run("second", 0), true).past()).isEqualTo(Position.Past.NONE);
  }

  @Test
  void keepsItsRowsApartFromARunThatHasNoneOfTheirSales() {
    assertThat(table.afterReset(run("second", 10), true).past()).isEqualTo(Position.Past.APART);
    assertThat(table.afterReset(run("second", 0).withTopicId("other"), true).past())
        .isEqualTo(Position.Past.APART);
  }

  @Test
  void mergesARecountOfSomeOfItsSales() {
    Position next = table.afterReset(run("second", 4), true);

    assertThat(next.past()).isEqualTo(Position.Past.RECOUNTED);
    assertThat(next.inputEnds()).isEqualTo(Map.of(0, 4L));
  }

  @Test
  void cannotMergeWindowsOfAnotherLengthButCanMergeTheirDays() {
    Run longer = run("second", 4, Duration.ofMinutes(5), OutputMode.UPDATE);

    assertThat(table.afterReset(longer, true).past()).isEqualTo(Position.Past.RECOUNTED_OTHERWISE);
    assertThat(table.afterReset(longer, false).past()).isEqualTo(Position.Past.RECOUNTED);
  }

  @Test
  void isAheadOfAKafkaThatHasLostABatchOrASale() {
    assertThat(table.isAheadOf(batch(first, 3, 10))).isFalse();
    assertThat(table.isAheadOf(batch(first, 4, 12))).isFalse();
    assertThat(table.isAheadOf(batch(first, 2, 10))).isTrue();
    assertThat(table.isAheadOf(batch(first, 4, 9))).isTrue();
  }
}
