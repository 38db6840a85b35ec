package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.intake.Tally;

/** Where a micro-batch's totals go. After a crash a sink gets the same micro-batch again. */
public interface TotalsSink {
  /** Before any of its records is read. */
  default void begin(BatchContext batch) {}

  void add(Total total);

  /** After the totals: each business day that has changed. */
  default void add(DayTotal day) {}

  /** After those: what a task has published itself, in a run of several shards. */
  default void add(Published published) {}

  /** No more totals or days follow. What is left of the micro-batch may take long. */
  default void flush() {}

  void end(Progress progress, Tally tally);
}
