package dev.shopwindow.consumer.store;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.source.OffsetRange;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The content of the archive's own record of what it holds.
 *
 * @param zone the one whose days the folders are
 * @param step counts the writes, and is in the name of each file
 * @param startOffsets by partition, where the run and so the archive began
 * @param endOffsets by partition, the first offset that is not in the archive
 * @param rejectedOffset where on the rejected topic the verdicts on later offsets begin
 * @param missing the offsets that Kafka deleted before they could be archived
 * @param replacedOffset where on the replaced topic the retractions by later offsets begin
 */
public record Manifest(
    int formatVersion,
    String runId,
    ZoneId zone,
    long step,
    Instant writtenAt,
    Map<Integer, Long> startOffsets,
    Map<Integer, Long> endOffsets,
    long rejectedOffset,
    List<OffsetRange> missing,
    long replacedOffset) {
  public static final int FORMAT_VERSION = 3;

  public Manifest {
    Stream.of(runId, zone, writtenAt).forEach(Objects::requireNonNull);
    startOffsets = Collections.unmodifiableMap(new TreeMap<>(startOffsets));
    endOffsets = Collections.unmodifiableMap(new TreeMap<>(endOffsets));
    missing = List.copyOf(missing);
  }

  /** The manifest of an archive that has no retractions from the replaced topic. */
  public Manifest(
      int formatVersion,
      String runId,
      ZoneId zone,
      long step,
      Instant writtenAt,
      Map<Integer, Long> startOffsets,
      Map<Integer, Long> endOffsets,
      long rejectedOffset,
      List<OffsetRange> missing) {
    this(
        formatVersion,
        runId,
        zone,
        step,
        writtenAt,
        startOffsets,
        endOffsets,
        rejectedOffset,
        missing,
        0);
  }

  public static Manifest empty(Run run) {
    var start = run.startOffsets();
    ZoneId zone = run.settings().zone();
    return new Manifest(
        FORMAT_VERSION, run.id(), zone, 0, Instant.now(), start, start, 0, List.of());
  }

  public Manifest next(Map<Integer, Long> ends, long rejected, List<OffsetRange> alsoMissing) {
    var gaps = Stream.concat(missing.stream(), alsoMissing.stream()).toList();
    return new Manifest(
        FORMAT_VERSION,
        runId,
        zone,
        step + 1,
        Instant.now(),
        startOffsets,
        ends,
        rejected,
        gaps,
        replacedOffset);
  }

  /** The same in the newest format, going on from this offset of the replaced topic. */
  public Manifest withReplacedOffset(long offset) {
    return new Manifest(
        FORMAT_VERSION,
        runId,
        zone,
        step,
        writtenAt,
        startOffsets,
        endOffsets,
        rejectedOffset,
        missing,
        offset);
  }

  /** Whether an offset before the archive's end was left out of it. */
  public boolean lacks(int partition, long offset) {
    return offset < startOffsets.getOrDefault(partition, 0L)
        || missing.stream()
            .anyMatch(
                gap ->
                    gap.partition() == partition && gap.from() <= offset && offset < gap.until());
  }

  /** For a step that only merges files. */
  public Manifest withNextStep() {
    return new Manifest(
        FORMAT_VERSION,
        runId,
        zone,
        step + 1,
        writtenAt,
        startOffsets,
        endOffsets,
        rejectedOffset,
        missing,
        replacedOffset);
  }

  /** What lies between the archive's end and these offsets. */
  public List<OffsetRange> rangesUpTo(Map<Integer, Long> ends) {
    Offsets from = new Offsets(endOffsets);
    Offsets until = new Offsets(ends);
    return until.partitionsAheadOf(from).stream()
        .map(each -> new OffsetRange(each, from.at(each), until.at(each)))
        .toList();
  }
}
