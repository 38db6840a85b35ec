package dev.shopwindow.consumer.dashboard.view;

import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.dashboard.history.Recent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A closed window keeps its total when a sale is taken back. A shop that has lost all of its sales
 * in that way, as when they were made under a wrong id, would stay on the page with their money.
 */
final class EmptiedShops {
  private record Seller(String shopId, @Nullable String currency) {
    static Seller of(Total total) {
      return new Seller(total.shopId(), total.currency());
    }
  }

  private EmptiedShops() {}

  static Recent leftOutOf(Recent recent) {
    Set<Seller> emptied = new HashSet<>();
    recent
        .windows()
        .forEach(slot -> slot.retracted().forEach(each -> emptied.add(Seller.of(each))));
    for (int next = 0; next < recent.windows().size() && !emptied.isEmpty(); next++) {
      Recent.Slot slot = recent.windows().get(next);
      Map<Seller, Sum> left = new HashMap<>();
      Stream.concat(slot.totals().stream(), slot.late().stream())
          .forEach(total -> left.merge(Seller.of(total), total.sum(), Sum::plus));
      left.values().removeIf(Sum::isZero);
      left.keySet().forEach(emptied::remove);
    }
    return emptied.isEmpty() ? recent : recent.only(total -> !emptied.contains(Seller.of(total)));
  }
}
