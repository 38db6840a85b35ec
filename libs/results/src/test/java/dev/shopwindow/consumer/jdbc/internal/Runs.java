package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;

/** Runs and batches on one input partition, for the tests of the sink's arithmetic. */
final class Runs {
  private Runs() {}

  static Run run(String id, long startOffset) {
    return run(id, startOffset, Duration.ofMinutes(1), OutputMode.UPDATE);
  }

  static Run run(String id, long startOffset, Duration window, OutputMode mode) {
    Duration watermark = Duration.ofMinutes(5);
    var settings =
        new Settings(
            window,
            window,
            watermark,
            Duration.ofMinutes(1),
            mode,
            ZoneOffset.UTC,
            FieldMapping.NONE);
    Map<Integer, Long> start = Map.of(0, startOffset);
    return Run.of(id, "sales", "sales-id", settings, start)
        .continued(new Cutover(0, start), "days-id", Duration.ofDays(7));
  }

  static Progress batch(Run run, long number, long endOffset) {
    return new Progress(
        run, number, Map.of(0, endOffset), null, 0, Counts.NONE, Counts.NONE, List.of(), Map.of());
  }

  /** Where a table stands that has all of a batch. */
  static Position after(Progress batch, Position.Past past) {
    return new Position(batch.run(), batch.batch(), batch.endOffsets(), Map.of(), past);
  }
}
