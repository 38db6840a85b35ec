package dev.shopwindow.consumer.dashboard.history;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.consumer.read.Places;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The newest windows that fit. The oldest go whole, so that no sum is ever a part of one. */
final class HeldWindows {
  private final int maxWindows;
  private final int maxTotals;
  private final NavigableMap<Instant, Held> byStart = new TreeMap<>();
  private int size;
  private @Nullable Instant droppedUpTo;

  private static final class Held {
    final Window window;
    final Map<String, Total> totals = new HashMap<>();
    final Map<String, Total> late = new HashMap<>();
    final Map<String, Total> retracted = new HashMap<>();
    final Places lateSeen = new Places();

    Held(Window window) {
      this.window = window;
    }

    Recent.Slot toSlot() {
      return new Recent.Slot(
          window,
          totals.values().stream().filter(Total::holdsAnything).toList(),
          List.copyOf(late.values()),
          List.copyOf(retracted.values()));
    }

    int size() {
      return totals.size() + late.size() + retracted.size();
    }
  }

  HeldWindows(int maxWindows, int maxTotals) {
    this.maxWindows = maxWindows;
    this.maxTotals = maxTotals;
  }

  /** Totals may come in any order: that of the newest batch stays. */
  void add(Total total) {
    change(
        total.window(),
        held ->
            held.totals.merge(
                keyOf(total), total, (old, next) -> batchOf(old) > batchOf(next) ? old : next));
  }

  /** A sale that a repeated batch has published twice counts once. */
  void add(LateSale late) {
    for (Window window : late.missedWindows()) {
      change(
          window,
          held -> {
            if (held.lateSeen.add(late.place())) {
              Total share = Total.of(window, late.sale());
              held.late.merge(keyOf(share), share, Total::plus);
              if (late.sale().retraction()) {
                held.retracted.merge(keyOf(share), share, Total::plus);
              }
            }
          });
    }
  }

  private void change(Window window, Consumer<Held> change) {
    if (droppedUpTo != null && !window.windowStart().isAfter(droppedUpTo)) {
      return;
    }
    Held held = byStart.computeIfAbsent(window.windowStart(), start -> new Held(window));
    size -= held.size();
    change.accept(held);
    size += held.size();
    while (size > maxTotals || byStart.size() > maxWindows) {
      Held oldest = requireNonNull(byStart.pollFirstEntry()).getValue();
      size -= oldest.size();
      droppedUpTo = oldest.window.windowStart();
    }
  }

  @Nullable Instant droppedUpTo() {
    return droppedUpTo;
  }

  /** A total whose sales were all retracted is left out, and so is a window that has no other. */
  List<Recent.Slot> slots() {
    return byStart.values().stream()
        .map(Held::toSlot)
        .filter(slot -> !slot.totals().isEmpty() || !slot.late().isEmpty())
        .toList();
  }

  private static String keyOf(Total total) {
    return total.currency() + "|" + total.shopId();
  }

  static long batchOf(Total total) {
    return Objects.requireNonNullElse(total.batch(), 0L);
  }
}
