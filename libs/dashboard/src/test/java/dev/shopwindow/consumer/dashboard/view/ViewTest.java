package dev.shopwindow.consumer.dashboard.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.consumer.shops.Shops;
import dev.shopwindow.consumer.status.JobStatus;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ViewTest {
  private static final Instant MIDNIGHT = Instant.parse("2019-03-31T00:00:00Z");
  private static final Choice NONE = new Choice(null, null, "", false, null);

  private final Map<Integer, List<Total>> totalsByMinute = new TreeMap<>();
  private Settings settings = settings(1);

  @Test
  void drawsFiveOfAThousandShopsAndLosesNoCentOfTheRest() {
    for (int shop = 1; shop <= 1000; shop++) {
      add(0, Integer.toString(shop), shop + ".01");
    }

    PageState page = page(NONE, MIDNIGHT);

    assertThat(page.chart().others()).isEqualTo(995);
    assertThat(page.chart().bars().get(0).total()).isEqualTo("500,510.00");
    assertThat(page.chart().bars().get(0).parts())
        .containsExactly("1,000.01", "999.01", "998.01", "997.01", "996.01", "495,519.95");
    assertThat(page.ranking().rows()).hasSize(50);
    assertThat(page(new Choice(null, null, "shop 123", false, null), MIDNIGHT).ranking().rows())
        .containsExactly(new Ranking.Row(878, new ShopLabel("123", "Shop 123"), "123.01", 1, null));
  }

  @Test
  void showsOneCurrencyAtATimeAndFirstThatWithMostSales() {
    add(0, "1", "1500");
    add(0, "2", "500");
    add(0, "1", "15.00");
    totalsByMinute
        .get(0)
        .replaceAll(total -> total.in(total.totalCost().intValue() > 100 ? "JPY" : "EUR", false));

    PageState usual = page(NONE, MIDNIGHT);
    PageState euros = page(new Choice(null, null, "", false, "EUR"), MIDNIGHT);

    assertThat(usual.currency().all()).containsExactly("JPY", "EUR");
    assertThat(usual.ranking().total()).isEqualTo("2,000 JPY");
    assertThat(usual.chart().bars().get(0).parts()).containsExactly("1,500 JPY", "500 JPY");
    assertThat(euros.ranking().total()).isEqualTo("15.00 EUR");
    assertThat(euros.chart().bars().get(0).total()).isEqualTo("15.00 EUR");
  }

  @Test
  void goesToTheCurrencyOfTheShopThatIsDrawnOrSought() {
    add(0, "Berlin", "15.00");
    add(0, "Tokyo", "1500");
    totalsByMinute
        .get(0)
        .replaceAll(total -> total.in(total.shopId().equals("Tokyo") ? "JPY" : "EUR", false));

    PageState drawn = page(new Choice(null, "Tokyo", "", false, "EUR"), MIDNIGHT);
    PageState sought = page(new Choice(null, null, "tok", false, "EUR"), MIDNIGHT);
    PageState notFound = page(new Choice(null, null, "paris", false, "JPY"), MIDNIGHT);

    assertThat(drawn.chart().bars().get(0).total()).isEqualTo("1,500 JPY");
    assertThat(sought.ranking().rows()).extracting(row -> row.shop().id()).containsExactly("Tokyo");
    assertThat(notFound.currency().shown()).isEqualTo("JPY");
  }

  @Test
  void flagsTheShopsThatHaveSoldNothingForTheWatermarkDelay() {
    add(0, "out of view", "9.00");
    add(54, "quiet", "2.00");
    add(55, "just in time", "1.00");
    add(60, "busy", "3.00");

    assertThat(page(new Choice(null, null, "", true, null), MIDNIGHT).ranking().rows())
        .extracting(row -> row.shop().id() + " " + row.total() + " " + row.quietSince())
        .containsExactly("quiet 2.00 2019-03-31 01:55:00", "out of view 0.00 2019-03-31 01:01:00");
  }

  @Test
  void ranksASaleOnceThoughItIsInFiveSlidingWindows() {
    settings = settings(5);
    IntStream.rangeClosed(3, 7).forEach(minute -> add(minute, "1", "10.00"));

    PageState page = page(NONE, MIDNIGHT);

    assertThat(page.chart().bars()).hasSize(5);
    assertThat(page.ranking().total()).isEqualTo("10.00");
  }

  @Test
  void ranksSlidingWindowsThatAreLongerThanTheView() {
    settings = settings(60);
    IntStream.rangeClosed(31, 45).forEach(minute -> add(minute, "1", "10.00"));

    assertThat(page(new Choice(30, null, "", false, null), MIDNIGHT).ranking().total())
        .isEqualTo("10.00");
  }

  @Test
  void showsAReplayedDayWholeWithItsChangeToSummerTime() {
    add(0, "1", "1.00");
    add(600, "1", "2.00");

    assertThat(page(NONE, MIDNIGHT.plus(Duration.ofHours(10))).chart().bars()).hasSize(1);
    Chart replayed = page(NONE, MIDNIGHT.plus(Duration.ofDays(400))).chart();
    assertThat(replayed.bars())
        .extracting(Chart.Bar::label)
        .containsExactly("2019-03-31 01:00-01:01", "2019-03-31 12:00-12:01");
    assertThat(replayed.offsets())
        .extracting(Chart.Offset::millis)
        .containsExactly(3_600_000L, 7_200_000L);
  }

  @Test
  void endsAtTheNewestSaleAfterTheWatermarkDelayWasMadeLonger() {
    add(10, "1", "1.00");
    Run run = Run.of("run", "sales", "id", settings, Map.of()).withWatermark(Duration.ofHours(2));
    Instant watermark = MIDNIGHT.plus(Duration.ofMinutes(5));
    var progress =
        new Progress(run, 1, Map.of(), watermark, 0, Counts.NONE, Counts.NONE, List.of(), Map.of());
    var recent =
        new Recent(
            progress, slots(), null, false, List.of(), List.of(), new Recent.Days(List.of(), null));

    assertThat(VisibleWindows.of(recent, run.settings(), NONE, MIDNIGHT).orElseThrow().last())
        .isEqualTo(MIDNIGHT.plus(Duration.ofMinutes(10)));
  }

  private List<Recent.Slot> slots() {
    return totalsByMinute.values().stream()
        .map(totals -> new Recent.Slot(totals.get(0).window(), totals, List.of()))
        .toList();
  }

  private static Settings settings(int windowMinutes) {
    Duration minute = Duration.ofMinutes(1);
    return new Settings(
        Duration.ofMinutes(windowMinutes),
        minute,
        Settings.DEFAULT_WATERMARK,
        minute,
        OutputMode.UPDATE,
        ZoneId.of("Europe/Berlin"),
        FieldMapping.NONE);
  }

  private void add(int minute, String shop, String sum) {
    Instant start = MIDNIGHT.plus(Duration.ofMinutes(minute));
    totalsByMinute
        .computeIfAbsent(minute, unused -> new ArrayList<>())
        .add(
            new Total(
                start,
                start.plus(settings.window()),
                shop,
                new BigDecimal(sum),
                1,
                BigDecimal.ONE,
                0L,
                null,
                null,
                false));
  }

  private PageState page(Choice choice, Instant now) {
    JobStatus status = new JobStatus(System::nanoTime);
    status.opened(Run.of("run", "sales", "id", settings, Map.of()), Counts.NONE);
    Recent recent =
        new Recent(
            null, slots(), null, false, List.of(), List.of(), new Recent.Days(List.of(), null));
    return PageState.of(status.vitals(), recent, true, Shops.NONE, choice, now);
  }
}
