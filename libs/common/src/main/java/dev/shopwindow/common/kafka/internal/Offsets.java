package dev.shopwindow.common.kafka.internal;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A position in a topic: for each partition, the offset of the next record. A partition that is not
 * named is at 0, since it was added later. Stored records and released methods have the plain map.
 */
public record Offsets(@JsonValue Map<Integer, Long> asMap) implements Serializable {
  public static final Offsets NONE = new Offsets(Map.of());

  public Offsets {
    asMap = Collections.unmodifiableMap(new TreeMap<>(asMap));
  }

  /** The oldest records that Kafka still has. */
  public static Offsets earliest(Cluster cluster, String topic) {
    return new Offsets(cluster.startOffsets(topic));
  }

  /** After the last committed records. */
  public static Offsets latest(Cluster cluster, String topic) {
    return new Offsets(cluster.endOffsets(topic));
  }

  public static Offsets startOf(Run run) {
    return new Offsets(run.startOffsets());
  }

  public static Offsets endOf(Progress batch) {
    return new Offsets(batch.endOffsets());
  }

  public Set<Integer> partitions() {
    return asMap.keySet();
  }

  public long at(int partition) {
    return asMap.getOrDefault(partition, 0L);
  }

  public boolean isAtZero() {
    return minus(NONE) == 0;
  }

  /** Whether a reader that has come this far has seen a record. */
  public boolean isPast(int partition, long offset) {
    return offset < at(partition);
  }

  /** The partitions in which this position is further on than another. */
  public List<Integer> partitionsAheadOf(Offsets other) {
    return partitions().stream().filter(each -> at(each) > other.at(each)).toList();
  }

  /** In each partition, the later of the two. */
  public Offsets max(Offsets other) {
    Map<Integer, Long> later = new HashMap<>(asMap);
    other.asMap.forEach((partition, offset) -> later.merge(partition, offset, Math::max));
    return new Offsets(later);
  }

  /** The number of offsets from an earlier position to this one. */
  public long minus(Offsets earlier) {
    return partitions().stream().mapToLong(each -> at(each) - earlier.at(each)).sum();
  }
}
