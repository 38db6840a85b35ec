package dev.shopwindow.consumer.log;

import com.google.common.collect.Lists;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.intake.Tally;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A batch as the message of one event in the JSON log. Programs read it, so its form is fixed. */
record EventLayout(ZoneId zone) implements BatchLayout {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss z", Locale.US);
  private static final int SHOP_WIDTH = 32;
  private static final int SHOPS_A_LINE = 5;

  @Override
  public List<String> lines(BatchReport batch, News news, Instant now) {
    List<String> details = new ArrayList<>(totals(batch.totals()));
    details.addAll(today(batch.totals(), now));
    BatchLayout.changes(batch.tally()).forEach((label, note) -> details.add(label + note));
    details.addAll(setAside(batch.tally()));
    if (news.mainReason() != null) {
      details.add(
          "Most of this batch is rejected as %s. `shopwindow inspect` (on the stack, `make inspect`) shows why, and proposes options."
              .formatted(news.mainReason()));
    }
    if (news.closedUpTo() != null) {
      details.add(
          "closed    windows up to " + Figures.time(news.closedUpTo(), zone) + " are final");
    }
    if (batch.progress().batchCounts().read() == 0 && details.isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            Stream.of(headline(batch.progress())), details.stream().map(line -> "  " + line))
        .toList();
  }

  private String headline(Progress progress) {
    Instant watermark = progress.watermark();
    return BatchLayout.headline(progress)
        + (watermark == null
            ? "  no watermark"
            : "  watermark " + CLOCK.format(watermark.atZone(zone)));
  }

  private List<String> totals(Highlights totals) {
    List<Total> shown = totals.shown();
    if (shown.isEmpty()) {
      return List.of();
    }
    List<String> lines =
        new ArrayList<>(TotalsTable.aligned(shown, SHOP_WIDTH, window -> window.label(zone)));
    addRest(lines, totals.count() - shown.size(), "older or smaller", "totals");
    return lines;
  }

  private static List<String> today(Highlights totals, Instant now) {
    Map<String, List<String>> shopsByDay = new LinkedHashMap<>();
    for (DayTotal day : totals.newestDays()) {
      String label =
          (day.isBeforeToday(now) ? "that day" : "today") + " so far, " + day.day() + "  ";
      shopsByDay
          .computeIfAbsent(label, unused -> new ArrayList<>())
          .add(
              Printable.cut(day.shopId(), SHOP_WIDTH)
                  + ": "
                  + Figures.money(day.totalCost(), day.currency()));
    }
    List<String> lines = new ArrayList<>();
    shopsByDay.forEach(
        (label, shops) -> {
          String start = label;
          for (List<String> some : Lists.partition(shops, SHOPS_A_LINE)) {
            lines.add(start + String.join("   ", some));
            start = " ".repeat(label.length());
          }
        });
    if (totals.hasDaysOfMoreShops()) {
      lines.add("... and more shops: see `shopwindow days`");
    }
    return lines;
  }

  private List<String> setAside(Tally tally) {
    List<String> lines = new ArrayList<>();
    for (LateSale late : tally.lateExamples()) {
      lines.add(
          "late      %s from shop %s missed %s"
              .formatted(
                  Figures.money(late.sale().totalCost(), late.sale().currency()),
                  Printable.cut(late.sale().shopId(), SHOP_WIDTH),
                  late.missedLabel(zone)));
    }
    addRest(lines, tally.counts().late() - tally.lateExamples().size(), "late", "late");
    for (RejectedRecord record : tally.rejectedExamples()) {
      lines.add("rejected  %s: %s".formatted(record.reason(), Printable.of(record.detail())));
    }
    long unshown = tally.counts().faults() - tally.rejectedExamples().size();
    addRest(lines, unshown, "rejected", "rejected");
    if (tally.shortened() > 0) {
      lines.add(
          "shortened %s, to fit the rejected topic's max.message.bytes"
              .formatted(Figures.count(tally.shortened(), "record")));
    }
    return lines;
  }

  private static void addRest(List<String> lines, long rest, String kind, String command) {
    if (rest > 0) {
      lines.add(
          "... and %s more, %s: see `shopwindow %s`".formatted(Figures.count(rest), kind, command));
    }
  }
}
