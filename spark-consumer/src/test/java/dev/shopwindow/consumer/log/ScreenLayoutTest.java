package dev.shopwindow.consumer.log;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.run;
import static dev.shopwindow.consumer.Fixtures.sale;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Rejection.Reason;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.intake.Tally;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ScreenLayoutTest {
  private static final BusinessCalendar CALENDAR =
      new BusinessCalendar(ZoneOffset.UTC, LocalTime.MIDNIGHT);

  private final StringWriter out = new StringWriter();
  private BatchLog log = log(TUMBLING, false);
  private Highlights totals = new Highlights();
  private Tally tally = new Tally("all");
  private Instant now = at("09:02");

  @Test
  void showsTheWatermarkThatJudgedTheBatchAndThenWhatTheNextOneCloses() {
    count("09:01", "10", "1758.80");
    count("09:01", "2", "45.84");
    late("on-cue");
    reject(Reason.NOT_JSON, "the record ends before its JSON does");

    assertThat(print(at("08:55:59"), at("08:56:01")))
        .isEqualTo(
            """
            Batch 7  4 read  2 counted  1 late  1 rejected  lag 0
              == watermark 08:55:59 Z ======================================================
              Window       Shop     Total  Sales  2019-03-26
              09:01-09:02  2        45.84      1
              09:01-09:02  10    1,758.80      1
              today so far  2: 45.84   10: 1,758.80
              late      5.50 from shop on-cue missed 08:50-08:51
              rejected  not-json: the record ends before its JSON does
              == closed: windows up to 08:56:00 are final, watermark 08:56:01 ==============

            """);
  }

  @Test
  void saysWhenThereIsNoWatermark() {
    count("08:45", "1", "1.00");
    assertThat(print(Instant.EPOCH, at("08:56"))).contains("== no watermark yet");

    log = log(settings(1, 1, OutputMode.COMPLETE), false);
    count("08:45", "1", "1.00");
    assertThat(print(at("08:55"), null)).contains("== no watermark in complete mode");
  }

  @Test
  void fitsABackfillOnTheScreenAndKeepsItsNewestRows() {
    for (int minute = 10; minute < 26; minute++) {
      for (int shop = 1; shop <= 5; shop++) {
        count("08:" + minute, "shop-" + shop, "1000.00");
      }
    }
    for (int i = 0; i < 4; i++) {
      reject(Reason.BAD_FIELD, "a long reason ".repeat(8));
    }

    String batch = print(Instant.EPOCH, at("08:20"));

    assertThat(batch.lines()).hasSize(23).allMatch(line -> line.length() <= 80);
    assertThat(batch)
        .contains("08:25-08:26  shop-1", "08:25-08:26  shop-5", "\n            long reason")
        .contains("... and 72 more, older or smaller: see `make totals`")
        .contains("... and 1 more, rejected: see `make rejected`")
        .doesNotContain("08:23-08:24");
  }

  @Test
  void keepsSixRowsAndThreeLinesOfDaysHoweverMuchElseThereIs() {
    for (int shop = 1; shop <= 30; shop++) {
      count("09:01", "" + shop, "1000.00");
      late("1");
      reject(Reason.BAD_FIELD, "x".repeat(200));
    }

    List<String> lines = print(at("08:55"), at("08:56")).lines().toList();

    assertThat(lines).allMatch(line -> line.length() <= 80);
    assertThat(lines).filteredOn(line -> line.startsWith("  09:01")).hasSize(6);
    assertThat(lines).filteredOn(line -> line.contains(": 1,000.00")).hasSize(2);
    assertThat(lines).contains("  ... and more shops: see `make days`");
  }

  @Test
  void printsATotalOrADayAgainOnlyOnceItHasChanged() {
    count("09:01", "1", "1.00");
    count("09:01", "2", "2.00");
    print(at("08:55"), at("08:55"));
    count("09:01", "1", "1.00");
    count("09:01", "2", "3.00");

    assertThat(print(at("08:55"), at("08:55")))
        .contains("09:01-09:02  2      3.00", "today so far  2: 3.00")
        .doesNotContain("1.00", "more");
    assertThat(print(at("08:55"), at("08:55"))).isEmpty();
  }

  @Test
  void givesTheDatesOfOtherDays() {
    now = now.plus(Duration.ofDays(2));
    count("23:59", "1", "1.00");
    Instant midnight = at("23:59").plusSeconds(60);
    totals.add(Total.of(minuteFrom(midnight), sale("00:00", "2.00")));
    late("1");

    assertThat(print(at("08:55"), at("08:56")))
        .containsSubsequence(
            "== watermark 2019-03-26 08:55:00 Z",
            "Sales  2019-03-26\n  23:59-00:00",
            "Sales  2019-03-27\n  00:00-00:01",
            "that day so far, 2019-03-26  1: 1.00",
            "missed 2019-03-26 08:50-08:51",
            "up to 2019-03-26 08:56:00 are final, watermark 08:56:00");
  }

  @Test
  void keepsTheDatesOfALongWindowAndCutsTheShopToFit() {
    var day = new Window(at("00:00"), at("00:00").plus(Duration.ofDays(1)));
    totals.add(Total.of(day, sale("09:00", "1000.00")).named("Harbour ".repeat(5)));

    assertThat(print(at("08:55"), null).lines())
        .contains(
            "  2019-03-26 00:00 to 2019-03-27 00:00  1 Harbour Harbour Ha...  1,000.00      1");
  }

  @Test
  void coloursWholeLinesButNotTheHeadlineOrTheTable() {
    log = log(TUMBLING, true);
    count("09:01", "1", "1.00");
    late("1");
    reject(Reason.EMPTY, "it has no value");

    assertThat(print(at("08:55"), at("08:56")))
        .startsWith("Batch 7")
        .contains(
            "\n\u001b[1m\u001b[36m  == watermark 08:55:00",
            "\n  Window       Shop  Total  Sales  2019-03-26\n  09:01-09:02  1      1.00      1\n",
            "\n\u001b[1m\u001b[33m  late      5.50 from shop 1 missed 08:50-08:51\u001b[0m\n",
            "\n\u001b[1m\u001b[31m  rejected  empty: it has no value\u001b[0m\n",
            "\n\u001b[1m\u001b[32m  == closed: ");
  }

  @Test
  void keepsTheTextOfUsersAsText() {
    log = log(TUMBLING, true);
    String odd = "@|blue a|@\u001b[2J\nBatch 9";
    count("09:01", odd, "1.00");
    late(odd);
    reject(Reason.BAD_FIELD, odd);

    String batch = print(at("08:55"), null);

    assertThat(batch).doesNotContain("\u001b[2J", "\nBatch 9");
    assertThat(batch.lines())
        .filteredOn(line -> line.contains("@|blue a|@\\u001b[2J\\nBatch 9"))
        .hasSize(4);
  }

  @Test
  void advisesTheCommandThatWorksForTheReader() {
    reject(Reason.MISSING_FIELD, "no shopId");

    assertThat(print(Instant.EPOCH, null)).contains("rejected as missing-field. `make inspect`");
  }

  private BatchLog log(Settings settings, boolean color) {
    var layout = new ScreenLayout(settings, color, name -> "make " + name);
    return new BatchLog(settings, new PrintWriter(out), () -> now, layout);
  }

  private void count(String minute, String shop, String money) {
    Sale sale = sale(minute, shop, money);
    totals.add(Total.of(minuteFrom(at(minute)), sale));
    totals.add(DayTotal.of(sale, CALENDAR));
    tally.addCounted();
  }

  private void late(String shop) {
    tally.add(new LateSale(0, 0, sale("08:50", shop, "5.50"), List.of(minuteFrom(at("08:50"))), 0));
  }

  private void reject(Reason reason, String detail) {
    tally.add(new RejectedRecord(0, 0, reason, detail, "", null, 0, null, 0));
  }

  /** Ends the batch, and returns what the log says of it. */
  private String print(Instant judgedBy, @Nullable Instant next) {
    Counts counts = tally.counts();
    var progress =
        new Progress(run(TUMBLING), 7, Map.of(), next, 0, counts, counts, List.of(), Map.of());
    out.getBuffer().setLength(0);
    log.accept(new BatchReport(progress, totals, tally, Duration.ZERO, judgedBy));
    totals = new Highlights();
    tally = new Tally("all");
    return out.toString();
  }

  private static Window minuteFrom(Instant start) {
    return new Window(start, start.plusSeconds(60));
  }
}
