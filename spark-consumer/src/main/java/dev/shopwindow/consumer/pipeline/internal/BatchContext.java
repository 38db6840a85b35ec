package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.intake.BatchLimits;
import java.util.Map;

/**
 * What all stages know of their micro-batch.
 *
 * @param shopNames by id. They are joined to the results, so they are no part of any state.
 * @param progressEnd the offset at which the progress topic ended when the micro-batch began
 * @param publishAllDays whether the days topic needs the unchanged days too
 * @param endOffsets by partition, the first offset of the input that the micro-batch does not read
 */
public record BatchContext(
    long number,
    BatchLimits limits,
    StatePolicy policy,
    Map<String, String> shopNames,
    long progressEnd,
    boolean publishAllDays,
    Map<Integer, Long> endOffsets) {

  /** For stages that look no further than their own range of offsets. */
  public BatchContext(
      long number,
      BatchLimits limits,
      StatePolicy policy,
      Map<String, String> shopNames,
      long progressEnd,
      boolean publishAllDays) {
    this(number, limits, policy, shopNames, progressEnd, publishAllDays, Map.of());
  }

  Total named(Total total) {
    String name = shopNames.get(total.shopId());
    return name == null ? total : total.named(name);
  }

  DayTotal published(DayTotal day, String runId) {
    return day.published(runId, number, shopNames.get(day.shopId()));
  }
}
