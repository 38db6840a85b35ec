package dev.shopwindow.common.result;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the consumer stands after a batch. It is published after all else of that batch.
 *
 * @param endOffsets by partition, the first offset that has not been read
 * @param watermark windows that end by this time are closed; absent while none is
 * @param lag the offsets that were waiting when the batch ended
 * @param counts the verdicts of the whole run
 * @param lastRecords one for each partition that has had any; none before a release that keeps them
 * @param totalsEndOffsets by partition of the totals topic, the offset after the newest total
 */
public record Progress(
    Run run,
    long batch,
    Map<Integer, Long> endOffsets,
    @Nullable Instant watermark,
    long lag,
    Counts batchCounts,
    Counts counts,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<LastRecord> lastRecords,
    @JsonSetter(nulls = Nulls.AS_EMPTY) Map<Integer, Long> totalsEndOffsets) {

  /** All records share one key, so compaction keeps the newest. */
  public static final String KEY = "progress";

  public Progress {
    Stream.of(run, batchCounts, counts).forEach(Objects::requireNonNull);
    endOffsets = Collections.unmodifiableMap(new TreeMap<>(endOffsets));
    lastRecords = List.copyOf(lastRecords);
    totalsEndOffsets = Collections.unmodifiableMap(new TreeMap<>(totalsEndOffsets));
  }

  /**
   * @deprecated Use the canonical constructor, which also takes the last records and the end
   *     offsets of the totals.
   */
  @Deprecated
  public Progress(
      Run run,
      long batch,
      Map<Integer, Long> endOffsets,
      @Nullable Instant watermark,
      long lag,
      Counts batchCounts,
      Counts counts) {
    this(run, batch, endOffsets, watermark, lag, batchCounts, counts, List.of(), Map.of());
  }

  public Progress withTotalsUpTo(Map<Integer, Long> ends) {
    return new Progress(
        run, batch, endOffsets, watermark, lag, batchCounts, counts, lastRecords, ends);
  }
}
