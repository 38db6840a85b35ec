package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.DaysTopic;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.read.Results;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sums the business days anew, and compares them with the published ones. */
final class DayCheck {
  /** Stands for all days of a shop whose zone or day start has changed. */
  private static final LocalDate ALL_DAYS = LocalDate.EPOCH.minusYears(1);

  private final Findings findings;
  private final boolean enabled;
  private final Map<String, Optional<BusinessCalendar>> calendars = new HashMap<>();
  private final Map<String, DayTotal> published = new HashMap<>();
  private final Map<String, DayTotal> recounted = new HashMap<>();
  private final BusinessCalendar usual;

  DayCheck(Cluster cluster, Run run, Predicate<DayTotal> inCut, Findings findings) {
    this.findings = findings;
    this.usual = new BusinessCalendar(run.settings().zone(), LocalTime.MIDNIGHT);
    this.enabled =
        run.daysTopicId() != null
            && new DaysTopic(cluster).allows(Right.READ)
            && TopicIdentity.mayBeSame(
                run.daysTopicId(), cluster.topicId(cluster.topics().days()).orElse(null));
    if (enabled) {
      List<DayTotal> days = new Results(cluster, findings::difference).days(inCut);
      days.forEach(
          day ->
              calendars.merge(
                  day.shopId(),
                  Optional.ofNullable(day.calendar()),
                  (one, other) -> one.equals(other) ? one : Optional.empty()));
      days.forEach(day -> addTo(published, day));
    } else if (run.cutover() != null) {
      findings.notChecked(
          "the business days: "
              + cluster.topics().days()
              + " does not have them, or may not be read.");
    }
  }

  /** A sale that was counted or late. */
  void add(Sale sale) {
    if (enabled) {
      addTo(recounted, DayTotal.of(sale, calendarOf(sale.shopId()).orElse(usual)));
    }
  }

  /** Returns the number of days that it could check. */
  long compare(RetentionGap removed) {
    Map<String, DayTotal> all = new HashMap<>(recounted);
    all.putAll(published);
    long incomplete = 0;
    for (DayTotal day : all.values().stream().sorted(DayTotal.ORDER).toList()) {
      CurrencySum claimed = sumOf(published.get(day.key()), day);
      CurrencySum found = sumOf(recounted.get(day.key()), day);
      if (removed.mayExplain(claimed, found)
          && !calendarOf(day.shopId())
              .orElse(usual)
              .startOf(day.day())
              .isAfter(removed.latestTime())) {
        incomplete++;
      } else if (!claimed.equals(found)) {
        findings.difference(
            "%s, shop %s: published %s is not the recounted %s."
                .formatted(
                    day.day().equals(ALL_DAYS) ? "All days" : "Day " + day.day(),
                    Printable.of(day.shopId()),
                    claimed.inWords(),
                    found.inWords()));
      }
    }
    findings.notChecked(
        incomplete, "business day", "retention has removed some or all of their sales");
    findings.notChecked(
        calendars.values().stream().filter(Optional::isEmpty).count(),
        "shop",
        "the zone or day start has changed, so only the sum of all days was checked");
    return all.size() - incomplete;
  }

  private Optional<BusinessCalendar> calendarOf(String shopId) {
    return calendars.getOrDefault(shopId, Optional.of(usual));
  }

  private void addTo(Map<String, DayTotal> days, DayTotal share) {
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
    days.merge(placed.key(), placed, DayTotal::plus);
  }

  private static CurrencySum sumOf(@Nullable DayTotal total, DayTotal like) {
    return total == null
        ? CurrencySum.zero(like.currency())
        : new CurrencySum(total.sum(), total.currency());
  }
}
