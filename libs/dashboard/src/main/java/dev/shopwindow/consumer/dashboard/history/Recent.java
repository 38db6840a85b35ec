package dev.shopwindow.consumer.dashboard.history;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The newest results: all of one batch, and any of the next that are already published. No window
 * is cut short for lack of room.
 *
 * @param progress that batch's, or absent before the first
 * @param windows oldest first
 * @param droppedUpTo the start of the newest window that was left out for lack of room
 * @param lateSkipped whether a flood of late sales was read only in part
 * @param late newest first, as is {@code rejected}
 */
public record Recent(
    @Nullable Progress progress,
    List<Slot> windows,
    @Nullable Instant droppedUpTo,
    boolean lateSkipped,
    List<LateSale> late,
    List<RejectedRecord> rejected,
    Days days) {
  static final Recent NOTHING =
      new Recent(null, List.of(), null, false, List.of(), List.of(), new Days(List.of(), null));

  /**
   * @deprecated Use the canonical constructor, which also takes the days.
   */
  @Deprecated
  public Recent(
      @Nullable Progress progress,
      List<Slot> windows,
      @Nullable Instant droppedUpTo,
      boolean lateSkipped,
      List<LateSale> late,
      List<RejectedRecord> rejected) {
    this(progress, windows, droppedUpTo, lateSkipped, late, rejected, new Days(List.of(), null));
  }

  /** The business days, oldest first, and the newest that was left out for lack of room. */
  public record Days(List<DayTotal> totals, @Nullable LocalDate droppedUpTo) {}

  /** Only the windows' totals of one currency, which may be added up. */
  public Recent in(@Nullable String currency) {
    return only(total -> Objects.equals(total.currency(), currency));
  }

  /** The same with only some of the windows' totals. */
  public Recent only(Predicate<Total> wanted) {
    List<Slot> slots = windows.stream().map(slot -> slot.only(wanted)).toList();
    return new Recent(progress, slots, droppedUpTo, lateSkipped, late, rejected, days);
  }

  /**
   * One window: what each shop sold in time, and what each sold too late for it.
   *
   * @param retracted the part of {@code late} that takes sales back, so its counts are negative
   */
  public record Slot(Window window, List<Total> totals, List<Total> late, List<Total> retracted) {
    /** A window from which nothing was taken back after it had closed. */
    public Slot(Window window, List<Total> totals, List<Total> late) {
      this(window, totals, late, List.of());
    }

    /** The same window with only some of its totals. */
    public Slot only(Predicate<Total> wanted) {
      UnaryOperator<List<Total>> only = all -> all.stream().filter(wanted).toList();
      return new Slot(window, only.apply(totals), only.apply(late), only.apply(retracted));
    }

    public Instant start() {
      return window.windowStart();
    }
  }

  public @Nullable Instant watermark() {
    return progress == null ? null : progress.watermark();
  }

  public boolean isClosed(Window window) {
    Instant watermark = watermark();
    return watermark != null && !window.windowEnd().isAfter(watermark);
  }
}
