package dev.shopwindow.consumer.log;

import com.google.common.cache.CacheBuilder;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.intake.Tally;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Help.Ansi.Style;

/**
 * A batch for people, on a screen of 80 columns and 24 lines. Scripts wait for the headline and the
 * table, so those have no colour.
 */
final class ScreenLayout implements BatchLayout {
  /** The screen's last line holds the cursor. */
  private static final int HEIGHT = 23;

  private static final int MIN_ROWS = 6;
  private static final int MAX_DAY_LINES = 3;
  private static final int REMEMBERED_SUMS = 10_000;

  private final Settings settings;
  private final ScreenText text;
  private final UnaryOperator<String> command;

  /** By the subject of a total or the key of a day, also if there was no room to print it. */
  private final Map<String, Sum> lastSeen =
      CacheBuilder.newBuilder().maximumSize(REMEMBERED_SUMS).<String, Sum>build().asMap();

  /** {@code command} gives what the reader must type to run a command of that name. */
  ScreenLayout(Settings settings, boolean color, UnaryOperator<String> command) {
    this.settings = settings;
    this.text = new ScreenText(color);
    this.command = command;
  }

  @Override
  public List<String> lines(BatchReport batch, News news, Instant now) {
    var times = new ScreenTimes(settings.zone(), now);
    List<String> below = new ArrayList<>(days(batch.totals(), times));
    BatchLayout.changes(batch.tally())
        .forEach((label, note) -> below.addAll(ScreenText.wrap(label, note)));
    below.addAll(late(batch.tally(), times));
    below.addAll(rejected(batch.tally()));
    if (news.mainReason() != null) {
      below.addAll(
          ScreenText.wrap(
              "",
              "Most of this batch is rejected as %s. `%s` shows why, and proposes options."
                  .formatted(news.mainReason(), command.apply("inspect"))));
    }
    Instant next = batch.progress().watermark();
    if (news.closedUpTo() != null && next != null) {
      below.addAll(closed(news.closedUpTo(), next, times));
    }
    List<String> lines = new ArrayList<>(List.of(BatchLayout.headline(batch.progress())));
    lines.addAll(text.rule(watermark(batch.lateWatermark(), times), Style.fg_cyan));
    // One line is left for the blank one at the end.
    List<String> totals = totals(batch.totals(), HEIGHT - lines.size() - below.size() - 1, times);
    if (batch.progress().batchCounts().read() == 0 && totals.isEmpty() && below.isEmpty()) {
      return List.of();
    }
    lines.addAll(totals);
    lines.addAll(below);
    lines.add("");
    return lines;
  }

  private String watermark(Instant watermark, ScreenTimes times) {
    if (settings.outputMode() == OutputMode.COMPLETE) {
      return "no watermark in complete mode, so no sale is late";
    }
    return watermark.equals(Instant.EPOCH)
        ? "no watermark yet, so no sale is late"
        : "watermark " + times.withZone(watermark);
  }

  private List<String> closed(Instant upTo, Instant watermark, ScreenTimes times) {
    // The watermark leaves out a date that this line has already given.
    String next = new ScreenTimes(settings.zone(), upTo).of(watermark);
    return text.rule(
        "closed: windows up to %s are final, watermark %s".formatted(times.of(upTo), next),
        Style.fg_green);
  }

  private List<String> totals(Highlights highlights, int room, ScreenTimes times) {
    List<Total> kept = highlights.newestFirst();
    List<Total> changed =
        kept.stream().filter(total -> hasChanged(total.subject(), total.sum())).toList();
    long notKept = highlights.count() - kept.size();
    // Headings and the line for the rest need room too, and they depend on the rows that stay.
    for (int rows = Math.min(changed.size(), Math.max(MIN_ROWS, room)); ; rows--) {
      List<String> lines = new ArrayList<>(TotalsTable.lines(changed.subList(0, rows), times));
      lines.addAll(rest(changed.size() - rows + notKept, "older or smaller", "totals"));
      if (lines.size() <= room || rows <= MIN_ROWS) {
        return lines;
      }
    }
  }

  private List<String> days(Highlights highlights, ScreenTimes times) {
    Map<String, List<String>> shopsByDay = new LinkedHashMap<>();
    for (DayTotal day : highlights.newestDays()) {
      if (hasChanged(day.key(), day.sum())) {
        shopsByDay
            .computeIfAbsent(times.soFar(day) + "  ", unused -> new ArrayList<>())
            .add(shop(day.shopId()) + ": " + Figures.money(day.totalCost(), day.currency()));
      }
    }
    List<String> lines = new ArrayList<>();
    shopsByDay.forEach((label, shops) -> lines.addAll(ScreenText.pack(label, shops)));
    if (lines.size() <= MAX_DAY_LINES && !highlights.hasDaysOfMoreShops()) {
      return lines;
    }
    List<String> first = new ArrayList<>(lines.stream().limit(MAX_DAY_LINES - 1).toList());
    first.addAll(ScreenText.wrap("", "... and more shops: see `" + command.apply("days") + "`"));
    return first;
  }

  private List<String> late(Tally tally, ScreenTimes times) {
    List<String> lines = new ArrayList<>();
    for (LateSale late : tally.lateExamples()) {
      String money = Figures.money(late.sale().totalCost(), late.sale().currency());
      lines.addAll(
          ScreenText.wrap(
              "late      ",
              "%s from shop %s missed %s"
                  .formatted(money, shop(late.sale().shopId()), times.missedBy(late))));
    }
    lines.addAll(rest(tally.counts().late() - tally.lateExamples().size(), "late", "late"));
    return text.colored(lines, Style.fg_yellow);
  }

  private List<String> rejected(Tally tally) {
    List<String> lines = new ArrayList<>();
    for (RejectedRecord record : tally.rejectedExamples()) {
      lines.addAll(
          ScreenText.wrap("rejected  ", record.reason() + ": " + Printable.of(record.detail())));
    }
    long unshown = tally.counts().faults() - tally.rejectedExamples().size();
    lines.addAll(rest(unshown, "rejected", "rejected"));
    if (tally.shortened() > 0) {
      lines.addAll(
          ScreenText.wrap(
              "shortened ",
              Figures.count(tally.shortened(), "record")
                  + ", to fit the rejected topic's max.message.bytes"));
    }
    return text.colored(lines, Style.fg_red);
  }

  private List<String> rest(long count, String kind, String name) {
    if (count <= 0) {
      return List.of();
    }
    return ScreenText.wrap(
        "",
        "... and %s more, %s: see `%s`".formatted(Figures.count(count), kind, command.apply(name)));
  }

  private boolean hasChanged(String key, Sum sum) {
    return !sum.equals(lastSeen.put(key, sum));
  }

  private static String shop(String id) {
    return Printable.cut(id, TotalsTable.MAX_SHOP_WIDTH);
  }
}
