package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.LastRecord;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.checkpoint.BatchPlan;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Works out where the consumer stands after a micro-batch.
 *
 * @param soFar the verdicts of the batches before it
 * @param latest the end of the input topic
 * @param lastRecords those of the batches before it
 */
public record ProgressTracker(
    Run run,
    CheckpointLog checkpoint,
    Supplier<Counts> soFar,
    Supplier<Offsets> latest,
    Supplier<List<LastRecord>> lastRecords) {
  Progress after(long batch, Counts counts, List<LastRecord> newest) {
    BatchPlan plan = checkpoint.plan(batch);
    boolean closesWindows =
        run.settings().outputMode() != OutputMode.COMPLETE
            && plan.watermark().isAfter(Instant.EPOCH);
    long lag = latest.get().minus(new Offsets(plan.endOffsets()));
    Instant watermark = closesWindows ? plan.watermark() : null;
    Counts all = soFar.get().plus(counts);
    return new Progress(
        run, batch, plan.endOffsets(), watermark, lag, counts, all, newest, Map.of());
  }
}
