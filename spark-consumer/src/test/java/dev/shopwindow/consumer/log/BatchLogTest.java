package dev.shopwindow.consumer.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.consumer.Fixtures;
import dev.shopwindow.consumer.intake.Tally;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchLogTest {
  private static final Instant START = Instant.parse("2019-03-26T09:01:00Z");
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Settings SETTINGS =
      new Settings(
          MINUTE,
          MINUTE,
          Settings.DEFAULT_WATERMARK,
          MINUTE,
          OutputMode.UPDATE,
          ZoneId.of("UTC"),
          FieldMapping.NONE);

  private final StringWriter out = new StringWriter();
  private final BatchLog log = new BatchLog(SETTINGS, new PrintWriter(out));

  @Test
  void printsTotalsAlignedAndInTheOrderOfTheirShops() {
    log.accept(batch(100, List.of(total("10", "1758.80", 55), total("2", "45.84", 45))));

    assertThat(out.toString())
        .isEqualTo(
            """
            Batch 19  100 read  100 counted  0 late  0 rejected  lag 0  watermark 08:57:41 UTC
              Window                  Shop     Total  Sales
              2019-03-26 09:01-09:02  2        45.84     45
              2019-03-26 09:01-09:02  10    1,758.80     55
              closed    windows up to 2019-03-26 08:57:00 are final
            """);
  }

  @Test
  void showsTheTenLargestOfAThousandShops() {
    log.accept(
        batch(
            1_000,
            IntStream.rangeClosed(1, 1_000).mapToObj(i -> total("" + i, "" + i, 1)).toList()));

    assertThat(out.toString()).hasLineCount(14).contains("991.00", "1,000.00", "... and 990 more");
  }

  @Test
  void saysNothingOfABatchInWhichNothingHappened() {
    log.accept(batch(1, List.of(total("1", "1", 1))));
    String before = out.toString();
    log.accept(batch(0, List.of()));

    assertThat(out).hasToString(before);
  }

  @Test
  void callsADayTodayOnlyWhileTheClockIsInIt() {
    BatchReport batch = batch(1, List.of());
    var calendar = new BusinessCalendar(ZoneId.of("UTC"), LocalTime.MIDNIGHT);
    batch.totals().add(DayTotal.of(Fixtures.sale("09:00", "1", "2.00"), calendar));

    new BatchLog(SETTINGS, new PrintWriter(out), () -> START).accept(batch);
    new BatchLog(SETTINGS, new PrintWriter(out), () -> START.plus(Duration.ofDays(1)))
        .accept(batch);

    assertThat(out.toString())
        .containsSubsequence("today so far, 2019-03-26", "that day so far, 2019-03-26");
  }

  @Test
  void saysOnceThatTheWatermarkIsAheadOfTheClockAndAgainIfThatComesBack() {
    Instant dayBefore = START.minus(Duration.ofDays(1));
    var now = new AtomicReference<>(dayBefore);
    var log = new BatchLog(SETTINGS, new PrintWriter(out), now::get);
    List<Integer> warnings = new ArrayList<>();
    for (Instant time : List.of(START, dayBefore, dayBefore, START, dayBefore)) {
      now.set(time);
      log.accept(batch(1, List.of()));
      warnings.add(out.toString().split("is ahead of this machine's clock", -1).length - 1);
    }

    assertThat(warnings).containsExactly(0, 1, 1, 1, 2);
    assertThat(out.toString()).contains("The watermark, 2019-03-26 08:57:41", "shopwindow reset");
  }

  @Test
  void namesAShopWhoseClockIsFastOnceWithTheOptionThatHelps() {
    BatchReport batch = batch(1, List.of());
    batch.tally().add(new Tally.FastClock("7", Duration.ofMillis(60_990)));
    batch.tally().add(new Tally.FastClock("8", Duration.ofHours(2).minusSeconds(3)));

    log.accept(batch);
    log.accept(batch);

    assertThat(out.toString())
        .containsOnlyOnce("shop 7")
        .containsOnlyOnce("--zone")
        .containsSubsequence(
            "shop 7", "--max-clock-skew 2m.", "rejected --resend-future", "shop 8", "--zone");
  }

  @Test
  void warnsOfAReusedIdAndOfACountBelowZero() {
    BatchReport batch = batch(1, List.of());
    batch.tally().addReusedId("7", new Place(0, 17, 0));
    var calendar = new BusinessCalendar(ZoneId.of("UTC"), LocalTime.MIDNIGHT);
    Highlights ofAShard = new Highlights();
    ofAShard.add(DayTotal.of(Fixtures.sale("09:00", "8", "12.00").retracted(), calendar));
    batch.totals().add(ofAShard.excerpt());

    log.accept(batch);

    assertThat(out.toString())
        .contains(
            "Shop 7 has sent one id with different contents, as at 0:17",
            "Shop 8 has a count below zero on 2019-03-26");
  }

  @Test
  void showsChangesAndFilteredRecordsAsNoFaults() {
    BatchReport batch = batch(4, List.of());
    batch.tally().add(new Changes(2, 1, 1));
    var why = new Rejection(Rejection.Reason.FILTERED, "status is 'placed'");
    for (int offset = 0; offset < 4; offset++) {
      batch
          .tally()
          .add(RejectedRecord.of(new Place(0, offset, 0), why, new Item(0, why, null, true)));
    }

    log.accept(batch);

    assertThat(out.toString())
        .contains(
            "changed   2 earlier sales replaced, 1 taken back",
            "filtered  4 records with no sale to count")
        .doesNotContain("  rejected  ", "more, rejected", "inspect");
  }

  private static Total total(String shop, String cost, long count) {
    return new Total(
        START,
        START.plus(MINUTE),
        shop,
        new BigDecimal(cost),
        count,
        BigDecimal.ONE,
        19L,
        null,
        null,
        false);
  }

  private static BatchReport batch(long read, List<Total> totals) {
    Counts counts = new Counts(read, read, 0, 0, 0);
    Run run = Run.of("run", "topic", "id", SETTINGS, Map.of());
    Highlights highlights = new Highlights();
    totals.forEach(highlights::add);
    return new BatchReport(
        new Progress(
            run,
            19,
            Map.of(),
            Instant.parse("2019-03-26T08:57:41Z"),
            0,
            counts,
            counts,
            List.of(),
            Map.of()),
        highlights,
        Tally.sum(List.of()),
        Duration.ZERO,
        Instant.EPOCH);
  }
}
