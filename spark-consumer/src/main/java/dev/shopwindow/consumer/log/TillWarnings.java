package dev.shopwindow.consumer.log;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.intake.Tally;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells of what looks wrong in the tills' records, once for each shop and kind of fault. */
final class TillWarnings {
  /** A fault of all tills is not told of for each. */
  private static final int MAX_SHOPS = 10;

  /** A sale arrives a little after it was made, so a wrong zone shows as a little less. */
  private static final Duration NEAR_AN_HOUR = Duration.ofMinutes(3);

  private final Deployment deployment;
  private final Set<String> withFastClocks = new HashSet<>();
  private final Set<String> withReusedIds = new HashSet<>();
  private final Set<String> belowZero = new HashSet<>();

  TillWarnings(Deployment deployment) {
    this.deployment = deployment;
  }

  List<String> after(BatchReport batch) {
    Settings settings = batch.progress().run().settings();
    List<String> warnings = new ArrayList<>();
    for (Tally.FastClock clock : batch.tally().fastClocks()) {
      if (isNews(clock.shopId(), withFastClocks)) {
        warnings.add(ofFastClock(clock, settings));
      }
    }
    batch
        .tally()
        .reusedId()
        .filter(sale -> isNews(sale.shopId(), withReusedIds))
        .ifPresent(sale -> warnings.add(ofReusedId(sale)));
    batch
        .totals()
        .dayBelowZero()
        .filter(day -> isNews(day.shopId(), belowZero))
        .ifPresent(day -> warnings.add(ofDayBelowZero(day)));
    return warnings;
  }

  private static boolean isNews(String shopId, Set<String> told) {
    return told.size() < MAX_SHOPS && told.add(shopId);
  }

  private String ofFastClock(Tally.FastClock clock, Settings settings) {
    String finding =
        "The sales of shop %s are dated %s ahead of their arrival, and are rejected as future, since --max-clock-skew is %s."
            .formatted(
                shop(clock.shopId()),
                Durations.format(clock.lead().plusMillis(500).truncatedTo(ChronoUnit.SECONDS)),
                Durations.format(settings.maxClockSkew()));
    Duration hours = clock.lead().plus(NEAR_AN_HOUR).truncatedTo(ChronoUnit.HOURS);
    if (!hours.isZero() && hours.minus(clock.lead()).abs().compareTo(NEAR_AN_HOUR) <= 0) {
      return "%s%nThat is a whole number of hours, so its till may send local times with no offset. If so, give their --zone, and recount with `%s`."
          .formatted(finding, deployment.command("reset"));
    }
    Duration enough = clock.lead().truncatedTo(ChronoUnit.MINUTES).plusMinutes(1);
    return "%s%nSet that till's clock, or start again with --max-clock-skew %s%s. Then `%s` counts the sales that were rejected."
        .formatted(
            finding,
            Durations.format(enough),
            enough.compareTo(settings.watermark()) < 0
                ? ""
                : " and a --watermark that is longer than that",
            deployment.command("rejected", "--resend-future"));
  }

  private String ofReusedId(Tally.ReusedId sale) {
    return "Shop %s has sent one id with different contents, as at %s, and each of them was counted.%nIf the later one is a correction, give that field as --field key=, and recount with `%s`."
        .formatted(shop(sale.shopId()), sale.place(), deployment.command("reset"));
  }

  private String ofDayBelowZero(DayTotal day) {
    return "Shop %s has a count below zero on %s: %s. A change has taken back a row that was never counted.%nGive the table's key as --field key=, and recount with `%s`."
        .formatted(
            shop(day.shopId()),
            day.day(),
            Figures.count(day.count(), "sale"),
            deployment.command("reset"));
  }

  private static String shop(String id) {
    return Printable.cut(id, 40);
  }
}
