package dev.shopwindow.consumer.dashboard.view;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.consumer.shops.Shops;
import dev.shopwindow.consumer.status.Vitals;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows. Unlike /api/totals it is no contract, and changes with the page.
 *
 * @param current whether the results below the balance have caught up with it
 */
public record PageState(
    Condition condition,
    @Nullable Setup setup,
    @Nullable Counts counts,
    boolean current,
    @Nullable Mark watermark,
    @Nullable Chart chart,
    @Nullable Ranking ranking,
    @Nullable String droppedUpTo,
    boolean lateSkipped,
    List<Late> late,
    List<Rejected> rejected,
    @Nullable CurrencyChoice currency,
    Map<String, Today> today) {
  /**
   * @deprecated Use {@link #of}, which also fills in the currency and the days.
   */
  @Deprecated
  public PageState(
      Condition condition,
      @Nullable Setup setup,
      @Nullable Counts counts,
      boolean current,
      @Nullable Mark watermark,
      @Nullable Chart chart,
      @Nullable Ranking ranking,
      @Nullable String droppedUpTo,
      boolean lateSkipped,
      List<Late> late,
      List<Rejected> rejected) {
    this(
        condition,
        setup,
        counts,
        current,
        watermark,
        chart,
        ranking,
        droppedUpTo,
        lateSkipped,
        late,
        rejected,
        null,
        Map.of());
  }

  record Condition(
      Vitals.Phase phase,
      long silentSeconds,
      @Nullable Long batch,
      double salesPerSecond,
      @Nullable Long batchMillis,
      @Nullable Long lag,
      Vitals.@Nullable StateSize state) {

    static Condition of(Vitals vitals) {
      Progress progress = vitals.progress();
      Duration took = vitals.batches().last();
      return new Condition(
          vitals.phase(),
          vitals.silence().toSeconds(),
          progress == null ? null : progress.batch(),
          vitals.salesPerSecond(),
          took == null ? null : took.toMillis(),
          vitals.lag(),
          vitals.state());
    }
  }

  record Setup(
      String topic, String zone, OutputMode mode, long window, long slide, long watermarkDelay) {

    static Setup of(Run run) {
      Settings settings = run.settings();
      return new Setup(
          run.topic(),
          requireNonNull(settings.asOptions().get("--zone")),
          settings.outputMode(),
          settings.window().toMillis(),
          settings.slide().toMillis(),
          settings.watermark().toMillis());
    }
  }

  record Mark(long at, String label) {}

  record Late(ShopLabel shop, String total, String soldAt, String missed, boolean retraction) {
    static Late of(LateSale late, Shops names, ZoneId zone) {
      Sale sale = late.sale();
      return new Late(
          ShopLabel.of(sale.shopId(), names),
          Figures.money(sale.totalCost(), sale.currency()),
          Figures.time(sale.transactionTimestamp(), zone),
          late.missedLabel(zone),
          sale.retraction());
    }
  }

  record Rejected(Rejection.Reason reason, String detail, String preview, String place) {
    static Rejected of(RejectedRecord record) {
      return new Rejected(
          record.reason(),
          Printable.of(record.detail()),
          Printable.of(record.preview()),
          "partition " + record.partition() + ", offset " + record.offset());
    }
  }

  /** The bars that a sale can still change: those that end between two times, in milliseconds. */
  public record OpenBars(long after, long upTo, @Nullable String currency) {}

  /** Absent while there is no chart. */
  public Optional<OpenBars> openBars() {
    if (chart == null || currency == null) {
      return Optional.empty();
    }
    long after = watermark == null ? chart.from() : Math.max(chart.from(), watermark.at());
    return Optional.of(new OpenBars(after, chart.to(), currency.code()));
  }

  public static PageState of(
      Vitals vitals, Recent recent, boolean current, Shops names, Choice choice, Instant now) {
    Run run = vitals.run();
    if (run == null) {
      Condition condition = Condition.of(vitals);
      return new PageState(
          condition, null, null, false, null, null, null, null, false, List.of(), List.of(), null,
          Map.of());
    }
    Settings settings = run.settings();
    ZoneId zone = settings.zone();
    Chart chart = null;
    Ranking ranking = null;
    Recent selling = EmptiedShops.leftOutOf(recent);
    CurrencyChoice currency = CurrencyChoice.of(selling, choice, names);
    Map<String, Today> today = Map.of();
    Optional<VisibleWindows> visible = VisibleWindows.of(recent, settings, choice, now);
    if (visible.isPresent()) {
      Recent shown = selling.in(currency.code());
      ranking = Ranking.of(shown, visible.get(), settings, names, choice, currency.code());
      today =
          Today.byShop(
              recent,
              ranking.rows().stream().map(row -> row.shop().id()).collect(Collectors.toSet()),
              now);
      String only = choice.shop();
      List<ShopLabel> series =
          only == null ? ranking.leaders() : List.of(ShopLabel.of(only, names));
      int others = only == null ? ranking.shops() - series.size() : 0;
      chart = Chart.of(shown, visible.get(), settings, series, others, choice, currency.code());
    }
    Instant watermark = recent.watermark();
    Instant dropped = recent.droppedUpTo();
    return new PageState(
        Condition.of(vitals),
        Setup.of(run),
        vitals.counts(),
        current,
        watermark == null
            ? null
            : new Mark(watermark.toEpochMilli(), Figures.time(watermark, zone)),
        chart,
        ranking,
        dropped == null ? null : Figures.time(dropped, zone),
        recent.lateSkipped(),
        recent.late().stream().map(late -> Late.of(late, names, zone)).toList(),
        recent.rejected().stream().map(Rejected::of).toList(),
        currency,
        today);
  }
}
