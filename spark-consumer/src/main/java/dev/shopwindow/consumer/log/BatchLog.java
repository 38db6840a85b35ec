package dev.shopwindow.consumer.log;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.consumer.intake.Tally;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.InstantSource;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints each batch in which something happened. */
public final class BatchLog implements Consumer<BatchReport> {
  private final PrintWriter out;
  private final EventTimeWindows windows;
  private final InstantSource clock;
  private final BatchLayout layout;
  private final WatermarkWarning watermarkWarning;
  private final TillWarnings tillWarnings = new TillWarnings(Deployment.ofThisProcess());
  private final Set<Rejection.Reason> advised =
      EnumSet.of(Rejection.Reason.DUPLICATE, Rejection.Reason.OUTDATED, Rejection.Reason.FILTERED);
  private Instant closedUpTo = Instant.EPOCH;

  /** Prints in the layout of the JSON log, which has no colours and no limit on its width. */
  public BatchLog(Settings settings, PrintWriter out) {
    this(settings, out, InstantSource.system());
  }

  BatchLog(Settings settings, PrintWriter out, InstantSource clock) {
    this(settings, out, clock, new EventLayout(settings.zone()));
  }

  BatchLog(Settings settings, PrintWriter out, InstantSource clock, BatchLayout layout) {
    this.clock = clock;
    this.out = out;
    this.windows = new EventTimeWindows(settings);
    this.layout = layout;
    this.watermarkWarning = new WatermarkWarning(settings);
  }

  /** Prints for a screen of 80 columns and 24 lines, unless the terminal's log is JSON. */
  public static BatchLog on(Terminal terminal, Settings settings, boolean color) {
    BatchLayout layout =
        terminal.logsJson()
            ? new EventLayout(settings.zone())
            : new ScreenLayout(settings, color, Deployment.ofThisProcess()::command);
    return new BatchLog(settings, terminal.out(), InstantSource.system(), layout);
  }

  @Override
  public void accept(BatchReport batch) {
    var news =
        new BatchLayout.News(
            reasonToAdviseOn(batch.tally(), batch.progress().counts()),
            newlyClosed(batch.progress().watermark()));
    List<String> lines = layout.lines(batch, news, clock.instant());
    if (!lines.isEmpty()) {
      // In one piece, so that no other line lands inside it.
      out.println(String.join("\n", lines));
    }
    watermarkWarning.after(batch.progress().watermark(), clock.instant()).ifPresent(out::println);
    tillWarnings.after(batch).forEach(out::println);
  }

  /**
   * Once for each reason that means an unreadable record, and not for a lone stray among sales that
   * count.
   */
  private Rejection.@Nullable Reason reasonToAdviseOn(Tally tally, Counts ofTheRun) {
    return tally
        .mainReason()
        .filter(
            reason ->
                (tally.counts().rejected() > 2 || ofTheRun.rejected() == ofTheRun.read())
                    && advised.add(reason))
        .orElse(null);
  }

  private @Nullable Instant newlyClosed(@Nullable Instant watermark) {
    if (watermark == null || !windows.lastEndBy(watermark).isAfter(closedUpTo)) {
      return null;
    }
    closedUpTo = windows.lastEndBy(watermark);
    return closedUpTo;
  }
}
