package dev.shopwindow.consumer.job;

import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.engine.internal.WorkFolder;
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.pipeline.internal.TotalsSink;

/**
 * Fails a micro-batch that may have lost sales with its temporary files, before the next sink
 * commits it. Spark takes a shuffle file that is deleted while it is written for an empty one.
 */
record WorkFolderGuard(WorkFolder folder) implements TotalsSink {
  @Override
  public void add(Total total) {}

  @Override
  public void flush() {
    if (folder.wasEmptied()) {
      throw new IllegalStateException(folder.path() + " has lost its files.");
    }
  }

  /** The dead letters are fetched after the flush. */
  @Override
  public void end(Progress progress, Tally tally) {
    flush();
  }
}
