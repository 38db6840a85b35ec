package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.intake.Tally;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Stage 10, publish: one pass over a micro-batch's totals, for all sinks and in their order. */
public record Publisher(ProgressTracker progress, List<TotalsSink> sinks, StopSignal stop) {
  /**
   * The micro-batch's tasks run while {@code totals} is iterated, so that happens once. Their
   * {@code result} is asked for after that. The dead letters that are still pending come last, so
   * that no transaction and no reader of totals waits for them.
   */
  void publish(
      BatchContext batch,
      Iterable<Total> totals,
      Supplier<BatchResult> result,
      UnaryOperator<BatchResult> fetchDeadLetters) {
    stop.throwIfRaised();
    sinks.forEach(sink -> sink.begin(batch));
    for (Total total : totals) {
      Total named = batch.named(total);
      sinks.forEach(sink -> sink.add(named));
    }
    BatchResult made = result.get();
    for (DayTotal day : made.days()) {
      DayTotal named = batch.published(day, progress.run().id());
      sinks.forEach(sink -> sink.add(named));
    }
    for (Published published : made.published()) {
      sinks.forEach(sink -> sink.add(published));
    }
    sinks.forEach(TotalsSink::flush);
    BatchResult whole = fetchDeadLetters.apply(made);
    Tally tally = whole.tally();
    Progress after =
        progress.after(
            batch.number(), tally.counts(), whole.lastRecords(progress.lastRecords().get()));
    sinks.forEach(sink -> sink.end(after, tally));
  }
}
