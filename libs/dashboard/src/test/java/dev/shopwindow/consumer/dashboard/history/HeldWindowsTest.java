package dev.shopwindow.consumer.dashboard.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeldWindowsTest {
  private final HeldWindows held = new HeldWindows(100, 4);

  @Test
  void dropsWholeWindowsAndTakesNoPartOfThemBack() {
    held.add(total(0, "a", "1", 0));
    held.add(total(0, "b", "1", 0));
    held.add(total(1, "a", "1", 0));
    held.add(total(1, "b", "1", 0));
    held.add(total(2, "a", "1", 0));
    held.add(total(0, "a", "2", 1));

    assertThat(held.slots()).extracting(slot -> slot.totals().size()).containsExactly(2, 1);
    assertThat(held.droppedUpTo()).isEqualTo(Instant.EPOCH);
  }

  @Test
  void keepsTheTotalOfTheNewestBatchWhicheverComesFirst() {
    held.add(total(0, "a", "2.00", 8));
    held.add(total(0, "a", "3.00", 9));
    held.add(total(0, "a", "1.00", 7));

    assertThat(held.slots().get(0).totals()).containsExactly(total(0, "a", "3.00", 9));
  }

  @Test
  void leavesOutAWindowWhoseSalesWereAllRetracted() {
    held.add(total(0, "a", "2.00", 0));
    held.add(total(1, "b", "3.00", 0));
    Total full = total(1, "b", "3.00", 0);
    held.add(
        new Total(
            full.windowStart(),
            full.windowEnd(),
            "b",
            BigDecimal.ZERO,
            0,
            BigDecimal.ZERO,
            1L,
            null,
            null,
            false));

    assertThat(held.slots()).flatMap(Recent.Slot::totals).containsExactly(total(0, "a", "2.00", 0));
    assertThat(held.slots()).hasSize(1);
  }

  @Test
  void countsEachLateItemOfAnOrderOnce() {
    List<Window> missed = List.of(new Window(Instant.EPOCH, Instant.ofEpochSecond(60)));
    Sale item =
        new Sale(
            Instant.ofEpochSecond(1_700_000_000),
            "a",
            null,
            BigDecimal.ONE,
            new BigDecimal("2.50"),
            null,
            null,
            false);

    IntStream.of(1, 2, 1).forEach(n -> held.add(LateSale.at(new Place(0, 7, n), item, missed)));

    assertThat(held.slots().get(0).late())
        .extracting(Total::totalCost)
        .containsExactly(new BigDecimal("5.00"));
  }

  @Test
  void areSoughtAsFarBackAsTheRunsLongestWatermarkDelayAllows() {
    Duration minute = Duration.ofMinutes(1);
    var settings =
        new Settings(
            minute,
            minute,
            Duration.ofHours(2),
            minute,
            OutputMode.UPDATE,
            ZoneOffset.UTC,
            FieldMapping.NONE);
    Run run = Run.of("run", "sales", "id", settings, Map.of()).withWatermark(minute);
    var scan =
        new BackwardScan(
            new Progress(run, 9, Map.of(), null, 0, Counts.NONE, Counts.NONE, List.of(), Map.of()),
            held);

    IntStream.rangeClosed(60, 64).forEach(start -> scan.add(total(start, "a", "1", 9)));
    // Stragglers, under the old delay. Before them may lie totals of the newest windows.
    scan.add(total(0, "a", "1", 8));
    scan.add(total(0, "b", "1", 5));

    assertThat(scan.isFarEnough()).isFalse();
  }

  private static Total total(int minute, String shop, String sum, long batch) {
    Instant start = Instant.ofEpochSecond(60L * minute);
    return new Total(
        start,
        start.plusSeconds(60),
        shop,
        new BigDecimal(sum),
        1,
        BigDecimal.ONE,
        batch,
        null,
        null,
        false);
  }
}
