package dev.shopwindow.consumer.dashboard.view;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.consumer.shops.Shops;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The chart and the ranking add shops up, so they show one currency at a time.
 *
 * @param all the codes in the windows that are held, most sales first; XXX stands for none
 */
record CurrencyChoice(List<String> all, String shown) {
  /** The viewer's currency gives way only if the shop that is drawn or sought has no sale in it. */
  static CurrencyChoice of(Recent recent, Choice choice, Shops names) {
    List<String> all = codesOf(recent, total -> true);
    List<String> fitting =
        choice.shop() == null && choice.find().isEmpty()
            ? all
            : codesOf(
                recent,
                total ->
                    choice.draws(total)
                        && ShopLabel.of(total.shopId(), names).matches(choice.find()));
    List<String> possible = fitting.isEmpty() ? all : fitting;
    String wanted = choice.currency();
    return new CurrencyChoice(
        all,
        wanted != null && possible.contains(wanted)
            ? wanted
            : possible.stream().findFirst().orElse(Currencies.NONE));
  }

  private static List<String> codesOf(Recent recent, Predicate<Total> which) {
    Map<String, Long> sales = new TreeMap<>();
    for (Recent.Slot slot : recent.windows()) {
      Stream.concat(slot.totals().stream(), slot.late().stream())
          .filter(which)
          .forEach(
              total ->
                  sales.merge(
                      Objects.requireNonNullElse(total.currency(), Currencies.NONE),
                      total.count(),
                      Long::sum));
    }
    return sales.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  @Nullable String code() {
    return Currencies.checked(shown);
  }
}
