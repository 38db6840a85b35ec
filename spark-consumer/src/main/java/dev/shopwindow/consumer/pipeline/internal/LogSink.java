package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.log.BatchLog;
import dev.shopwindow.consumer.log.BatchReport;
import dev.shopwindow.consumer.log.Highlights;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;

/** Sums a micro-batch up for a listener: the {@link BatchLog}, and the dashboard's figures. */
public final class LogSink implements TotalsSink {
  private final Consumer<BatchReport> listener;
  private Highlights highlights = new Highlights();
  private Instant lateWatermark = Instant.EPOCH;
  private long startNanos;

  public LogSink(Consumer<BatchReport> listener) {
    this.listener = listener;
  }

  @Override
  public void begin(BatchContext batch) {
    lateWatermark = batch.limits().watermark();
    highlights = new Highlights();
    startNanos = System.nanoTime();
  }

  @Override
  public void add(Total total) {
    highlights.add(total);
  }

  @Override
  public void add(DayTotal day) {
    highlights.add(day);
  }

  @Override
  public void add(Published published) {
    highlights.add(published.excerpt());
  }

  @Override
  public void end(Progress progress, Tally tally) {
    Duration took = Duration.ofNanos(System.nanoTime() - startNanos);
    listener.accept(new BatchReport(progress, highlights, tally, took, lateWatermark));
  }
}
