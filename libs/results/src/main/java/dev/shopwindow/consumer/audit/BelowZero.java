package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.text.Figures;
import java.util.function.Supplier;

/** Watches for totals with fewer than no sales. They can balance, and still cannot be true. */
final class BelowZero {
  private final String noun;
  private long count;
  private String example = "";

  BelowZero(String noun) {
    this.noun = noun;
  }

  void see(CurrencySum total, Supplier<String> name) {
    if (total.count() < 0 && count++ == 0) {
      example = name.get() + ", which has " + total.inWords();
    }
  }

  void report(Findings findings) {
    if (count > 0) {
      findings.warning(
          "The number of sales is below zero in %s, such as %s. A change log has taken back rows that were never counted. To prevent that, %s"
              .formatted(Figures.count(count, noun), example, Findings.adviceToUseAKey()));
    }
  }
}
