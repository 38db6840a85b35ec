package dev.shopwindow.consumer.store;

import dev.shopwindow.consumer.store.internal.checkpoint.BatchPlan;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;

/**
 * A checkpoint on a local disk: the released name of {@link CheckpointLog}.
 *
 * @deprecated It is kept for programs that were written against an earlier release.
 */
@Deprecated
public final class Checkpoint {
  private final Path path;
  private final CheckpointLog log;

  /**
   * A batch as Spark planned it.
   *
   * @param watermark closes windows at the end of this batch, and drops sales from the next
   */
  public record Plan(Instant watermark, Instant plannedAt, Map<Integer, Long> endOffsets) {}

  Checkpoint(Path path) {
    this.path = path;
    this.log = new CheckpointLog(new LocalStorage(path));
  }

  public Path path() {
    return path;
  }

  public String location() {
    return log.location();
  }

  public Plan plan(long batch) {
    BatchPlan plan = log.plan(batch);
    return new Plan(plan.watermark(), plan.plannedAt(), plan.endOffsets());
  }

  public Instant lateWatermark(long batch) {
    return log.lateWatermark(batch);
  }
}
