package dev.shopwindow.consumer.store.internal.checkpoint;

import java.time.Instant;
import java.util.Map;

/**
 * A micro-batch as Spark planned it.
 *
 * @param watermark closes windows at the end of this batch, and drops sales from the next
 */
public record BatchPlan(Instant watermark, Instant plannedAt, Map<Integer, Long> endOffsets) {}
