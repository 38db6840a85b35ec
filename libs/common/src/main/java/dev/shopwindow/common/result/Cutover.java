package dev.shopwindow.common.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where the rules of formats 2 and 3 begin in a run. All before that was read by older rules, and
 * stays as it was counted. A new run has both at its start.
 *
 * @param batch the first that keeps ids and days
 * @param offsets by partition, the first offset that is read by the rules of format 2
 * @param format3Offsets the same for format 3, which has keys; absent from a run of format 2
 */
public record Cutover(
    long batch, Map<Integer, Long> offsets, @Nullable Map<Integer, Long> format3Offsets)
    implements Serializable {
  public Cutover {
    offsets = Collections.unmodifiableMap(new TreeMap<>(offsets));
    format3Offsets =
        format3Offsets == null ? null : Collections.unmodifiableMap(new TreeMap<>(format3Offsets));
  }

  /** That of a run of format 2. */
  public Cutover(long batch, Map<Integer, Long> offsets) {
    this(batch, offsets, null);
  }

  /** Whether a run that had the earlier cutover may have this one now. */
  public boolean continues(Cutover earlier) {
    return earlier.equals(this) || earlier.equals(new Cutover(batch, offsets));
  }
}
