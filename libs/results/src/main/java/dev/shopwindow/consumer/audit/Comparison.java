package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.audit.Sides.Side;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks, for each window, shop and currency, that published + late = recounted. */
final class Comparison {
  private static final Comparator<Total> BY_SUBJECT = Total.ORDER.thenComparing(Total::windowEnd);

  private final Progress cut;
  private final RetentionGap removed;
  private final Findings findings;
  private final Map<@Nullable String, BalanceSheet.Balance> balances =
      new TreeMap<>(Currencies.ORDER);
  private final BelowZero belowZero = new BelowZero("window");
  private long checked;
  private long stillOpen;
  private long incomplete;
  private long missingSales;

  Comparison(Progress cut, RetentionGap removed, Findings findings) {
    this.cut = cut;
    this.removed = removed;
    this.findings = findings;
  }

  void compare(Sides<Total> windows, Recounter recounter) {
    windows.forEachGroup(group -> compareOneShopsWindow(group, recounter));
    belowZero.report(findings);
    findings.notChecked(stillOpen, "total", "in append mode, open windows are not published yet");
    findings.notChecked(incomplete, "total", removed.excuse());
    Settings settings = cut.run().settings();
    long windowsPerSale = (settings.window().toSeconds() - 1) / settings.slide().toSeconds() + 1;
    if (missingSales > Math.max(0, removed.sales()) * windowsPerSale) {
      findings.difference(
          "The oldest totals hold more sales than %s has removed.".formatted(removed.cause()));
    }
    // In append mode, some of the removed sales may be in windows that are not published yet.
    long leastPerSale = settings.window().toSeconds() / settings.slide().toSeconds();
    if (settings.outputMode() != OutputMode.APPEND
        && missingSales < removed.sales() * leastPerSale) {
      findings.difference(
          "The oldest totals hold fewer sales than %s has removed.".formatted(removed.cause()));
    }
  }

  private void compareOneShopsWindow(Sides.Group<Total> group, Recounter recounter) {
    Map<Total, Total> published = bySubject(group.on(Side.PUBLISHED));
    Map<Total, Total> late = bySubject(group.on(Side.LATE));
    List<Total> found = group.on(Side.RECOUNTED);
    Map<Total, Total> recounts = bySubject(found);
    for (Total total : found) {
      if (total.currency() != null
          && (recounter.mayBeOfFormat1(total)
              || (isUpgraded() && removed.mayHaveHadSalesOf(total.window())))) {
        CurrencySum claimed =
            CurrencySum.of(published.get(total), null).plus(CurrencySum.of(late.get(total), null));
        joinWindowOfFormat1(total, claimed.sum(), recounts);
      }
    }
    Map<Total, Total> all = bySubject(recounts.values());
    all.putAll(published);
    all.putAll(late);
    for (Total each : all.values()) {
      String currency = each.currency();
      compare(
          each,
          CurrencySum.of(published.get(each), currency),
          CurrencySum.of(late.get(each), currency),
          CurrencySum.of(recounts.get(each), currency));
    }
  }

  /** A map in which any total of the same window, shop and currency serves as the key. */
  private static Map<Total, Total> bySubject(Collection<Total> totals) {
    Map<Total, Total> map = new TreeMap<>(BY_SUBJECT);
    totals.forEach(total -> map.put(total, total));
    return map;
  }

  private boolean isUpgraded() {
    Cutover cutover = cut.run().cutover();
    return cutover != null && !cutover.offsets().equals(cut.run().startOffsets());
  }

  /**
   * A window that was begun without a currency went on so. What its own currency lacks must be
   * there.
   */
  private static void joinWindowOfFormat1(
      Total recounted, Sum claimed, Map<Total, Total> recounts) {
    if (claimed.count() < recounted.count()) {
      Total rest = withoutCurrency(recounted, recounted.sum().minus(claimed));
      recounts.merge(rest, rest, Total::plus);
      if (claimed.count() == 0) {
        recounts.remove(recounted);
      } else {
        recounts.put(recounted, withoutCurrency(recounted, claimed).in(recounted.currency(), true));
      }
    }
  }

  private static Total withoutCurrency(Total like, Sum sum) {
    return new Total(
        like.windowStart(),
        like.windowEnd(),
        like.shopId(),
        sum.totalCost(),
        sum.count(),
        sum.units(),
        null,
        null,
        null,
        false);
  }

  private void compare(
      Total slot, CurrencySum isPublished, CurrencySum isLate, CurrencySum isRecounted) {
    CurrencySum claimed = isPublished.plus(isLate);
    belowZero.see(claimed, () -> nameOf(slot));
    if (claimed.count() == 0 && isUnpublished(slot.window())) {
      stillOpen++;
      return;
    }
    if (removed.mayExplain(claimed, isRecounted) && removed.mayHaveHadSalesOf(slot.window())) {
      incomplete++;
      missingSales += claimed.count() - isRecounted.count();
      return;
    }
    checked++;
    balances.merge(
        slot.currency(),
        new BalanceSheet.Balance(isPublished, isLate, isRecounted),
        BalanceSheet.Balance::plus);
    if (!claimed.equals(isRecounted)) {
      findings.difference(
          "%s: published %s + late %s is not the recounted %s."
              .formatted(
                  nameOf(slot), isPublished.inWords(), isLate.inWords(), isRecounted.inWords()));
    }
  }

  private String nameOf(Total slot) {
    return slot.window().label(cut.run().settings().zone())
        + ", shop "
        + Printable.of(slot.shopId());
  }

  private boolean isUnpublished(Window window) {
    Instant watermark = Objects.requireNonNullElse(cut.watermark(), Instant.EPOCH);
    return cut.run().settings().outputMode() == OutputMode.APPEND
        && window.windowEnd().isAfter(watermark);
  }

  BalanceSheet balanceSheet(Counts records, long kafkaRecords, long daysChecked) {
    List<BalanceSheet.Balance> each =
        balances.isEmpty() ? List.of(BalanceSheet.Balance.EMPTY) : List.copyOf(balances.values());
    List<String> differences = findings.differences();
    return new BalanceSheet(
        differences.isEmpty(),
        cut.run().topic(),
        cut.batch(),
        records,
        kafkaRecords,
        checked,
        each.size() == 1 ? each.get(0) : null,
        each,
        daysChecked,
        differences,
        findings.notChecked(),
        findings.warnings());
  }
}
