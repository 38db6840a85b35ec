package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.DaysTopic;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.audit.Sides.Side;
import dev.shopwindow.consumer.read.Results;
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.consumer.sort.internal.Sums;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Sums the business days anew, and compares them with the published ones. */
final class DayCheck {
  /** Stands for all days of a shop whose zone or day start has changed. */
  private static final LocalDate ALL_DAYS = LocalDate.EPOCH.minusYears(1);

  private final Findings findings;
  private final boolean enabled;
  private final Map<String, Optional<BusinessCalendar>> calendars = new HashMap<>();
  private final Sides<DayTotal> sums;
  private final BusinessCalendar usual;
  private final BelowZero belowZero = new BelowZero("business day");
  private long checked;
  private long incomplete;

  DayCheck(
      Cluster cluster, Run run, Scratch scratch, Predicate<DayTotal> inCut, Findings findings) {
    this.sums = new Sides<>(scratch, Codecs.DAY, Sums.OF_DAYS);
    this.findings = findings;
    this.usual = new BusinessCalendar(run.settings().zone(), LocalTime.MIDNIGHT);
    this.enabled =
        run.daysTopicId() != null
            && new DaysTopic(cluster).allows(Right.READ)
            && TopicIdentity.mayBeSame(
                run.daysTopicId(), cluster.topicId(cluster.topics().days()).orElse(null));
    if (enabled) {
      readPublished(cluster, inCut);
    } else if (run.cutover() != null) {
      findings.notChecked(
          "the business days: "
              + cluster.topics().days()
              + " does not have them, or may not be read.");
    }
  }

  /** Where a day belongs is known only once all of its shop's calendars are. */
  private void readPublished(Cluster cluster, Predicate<DayTotal> inCut) {
    try (Scratch scratch = new Scratch()) {
      ExternalSort<DayTotal> days = ExternalSort.asTheyCome(scratch, Codecs.DAY);
      new Results(cluster, findings::difference)
          .forEachDay(
              inCut,
              day -> {
                calendars.merge(
                    day.shopId(),
                    Optional.ofNullable(day.calendar()),
                    (one, other) -> one.equals(other) ? one : Optional.empty());
                days.add(day);
              });
      days.forEach(day -> addTo(Side.PUBLISHED, day));
    }
  }

  /** A sale that was counted or late. */
  void add(Sale sale) {
    if (enabled) {
      addTo(Side.RECOUNTED, DayTotal.of(sale, calendarOf(sale.shopId()).orElse(usual)));
    }
  }

  /** Returns the number of days that it could check. */
  long compare(RetentionGap removed) {
    sums.forEachGroup(group -> compare(group, removed));
    belowZero.report(findings);
    findings.notChecked(incomplete, "business day", removed.excuse());
    findings.notChecked(
        calendars.values().stream().filter(Optional::isEmpty).count(),
        "shop",
        "the zone or day start has changed, so only the sum of all days was checked");
    return checked;
  }

  private void compare(Sides.Group<DayTotal> group, RetentionGap removed) {
    DayTotal day = group.entries().get(0).sum();
    CurrencySum claimed = sumOf(group.on(Side.PUBLISHED), day);
    CurrencySum found = sumOf(group.on(Side.RECOUNTED), day);
    belowZero.see(claimed, () -> nameOf(day));
    if (removed.mayExplain(claimed, found)
        && !calendarOf(day.shopId())
            .orElse(usual)
            .startOf(day.day())
            .isAfter(removed.latestTime())) {
      incomplete++;
      return;
    }
    checked++;
    if (!claimed.equals(found)) {
      findings.difference(
          "%s: published %s is not the recounted %s."
              .formatted(nameOf(day), claimed.inWords(), found.inWords()));
    }
  }

  private static String nameOf(DayTotal day) {
    String days = day.day().equals(ALL_DAYS) ? "All days" : "Day " + day.day();
    return days + ", shop " + Printable.of(day.shopId());
  }

  private Optional<BusinessCalendar> calendarOf(String shopId) {
    return calendars.getOrDefault(shopId, Optional.of(usual));
  }

  private void addTo(Side side, DayTotal share) {
    LocalDate day = calendarOf(share.shopId()).isPresent() ? share.day() : ALL_DAYS;
    var placed =
        new DayTotal(
            day,
            share.shopId(),
            share.currency(),
            share.totalCost(),
            share.count(),
            share.units(),
            null,
            null,
            null,
            null);
    sums.add(side, placed);
  }

  private static CurrencySum sumOf(List<DayTotal> oneOrNone, DayTotal like) {
    return new CurrencySum(
        oneOrNone.isEmpty() ? Sum.ZERO : oneOrNone.get(0).sum(), like.currency());
  }
}
