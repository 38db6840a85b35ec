package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.intake.BatchLimits;
import dev.shopwindow.consumer.shops.Shops;
import dev.shopwindow.consumer.store.internal.checkpoint.BatchPlan;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Puts each micro-batch's context together, in the driver. The limits and the policy come from the
 * checkpoint, so a retried batch has the same.
 */
public final class BatchContexts {
  private final CheckpointLog checkpoint;
  private final StatePolicies policies;
  private final Supplier<Shops> shops;
  private final LongSupplier progressEnd;
  private boolean publishAllDays;
  private Shops named = Shops.NONE;
  private Map<String, String> names = Map.of();

  /** With {@code publishAllDays}, the first micro-batch publishes the unchanged days too. */
  public BatchContexts(
      CheckpointLog checkpoint,
      StatePolicies policies,
      Supplier<Shops> shops,
      LongSupplier progressEnd,
      boolean publishAllDays) {
    this.checkpoint = checkpoint;
    this.policies = policies;
    this.shops = shops;
    this.progressEnd = progressEnd;
    this.publishAllDays = publishAllDays;
  }

  BatchContext next(long batch) {
    BatchPlan plan = checkpoint.plan(batch);
    var limits = new BatchLimits(checkpoint.lateWatermark(batch), plan.plannedAt());
    var context =
        new BatchContext(
            batch,
            limits,
            policies.of(batch),
            names(),
            progressEnd.getAsLong(),
            publishAllDays,
            plan.endOffsets());
    publishAllDays = false;
    return context;
  }

  private Map<String, String> names() {
    Shops now = shops.get();
    if (!now.equals(named)) {
      Map<String, String> byId = new HashMap<>();
      now.rows().keySet().forEach(id -> now.nameOf(id).ifPresent(name -> byId.put(id, name)));
      names = Map.copyOf(byId);
      named = now;
    }
    return names;
  }
}
