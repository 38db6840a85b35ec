package dev.shopwindow.e2e;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.ReferenceModel.Received;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The rules for sales that change. It keeps every state, and looks at all of them each time. */
final class KeyModel {
  static final Comparator<Received> BY_ARRIVAL =
      Comparator.comparingLong(Received::timestamp)
          .thenComparingInt(record -> record.sent().partition())
          .thenComparingLong(Received::offset);

  /** A state is rejected for this reason, or has none and takes the place of {@code before}. */
  record Ruling(String reason, List<Sale> before) {}

  private final Map<String, List<Received>> histories = new HashMap<>();
  private final Map<String, List<Sale>> counted = new HashMap<>();

  Ruling judge(Received state) {
    String key = state.sent().key().name();
    List<Received> history = histories.computeIfAbsent(key, unused -> new ArrayList<>());
    history.add(state);
    List<Sale> before = counted.getOrDefault(key, List.of());
    List<Sale> sales = state.sent().sales().stream().map(sale -> sale.withEventId(null)).toList();

    List<Received> inTheRunning =
        history.stream().filter(each -> !hasALowerVersion(each, history)).toList();
    boolean holds = inTheRunning.stream().max(BY_ARRIVAL).orElseThrow().equals(state);
    if (holds && !sales.equals(before)) {
      counted.put(key, sales);
      return new Ruling(null, before);
    }
    boolean repeats = inTheRunning.contains(state) && sales.equals(before);
    return new Ruling(sales.isEmpty() ? "filtered" : repeats ? "duplicate" : "outdated", List.of());
  }

  private static boolean hasALowerVersion(Received state, List<Received> history) {
    BigDecimal version = state.sent().key().version();
    return version != null
        && history.stream()
            .map(each -> each.sent().key().version())
            .filter(Objects::nonNull)
            .anyMatch(other -> other.compareTo(version) > 0);
  }
}
