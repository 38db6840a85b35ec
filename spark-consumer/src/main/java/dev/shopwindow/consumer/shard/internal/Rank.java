package dev.shopwindow.consumer.shard.internal;

import static dev.shopwindow.consumer.shard.internal.Varints.getVarint;
import static dev.shopwindow.consumer.shard.internal.Varints.putVarint;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Where a state stands among those of its key. Of two with versions, the higher one holds.
 * Otherwise the later record does: by offset within a partition, and by Kafka's timestamp between
 * two partitions.
 *
 * @param version the highest that the key has had up to this state
 * @param hasOwnVersion whether that is this state's own
 * @param arrival the Kafka timestamp of its record
 */
record Rank(@Nullable BigDecimal version, boolean hasOwnVersion, long arrival, int partition) {
  static final Comparator<Rank> BY_ARRIVAL =
      Comparator.comparingLong(Rank::arrival).thenComparingInt(Rank::partition);
  static final int MAX_BYTES = 2 + 3 * Varints.MAX_BYTES;

  private static final byte NO_VERSION = 0;
  private static final byte OWN_VERSION = 1;
  private static final byte EARLIER_VERSION = 2;

  /** Whether it has a lower version than the key has had. */
  boolean isOfALowerVersionThan(Rank held) {
    return version != null && held.version != null && version.compareTo(held.version) < 0;
  }

  /** Each partition is read in order, so a record follows any other of its own partition. */
  boolean follows(Rank held) {
    if (isOfALowerVersionThan(held)) {
      return false;
    }
    return (held.hasOwnVersion && held.isOfALowerVersionThan(this))
        || partition == held.partition
        || BY_ARRIVAL.compare(this, held) > 0;
  }

  /** A sender may set timestamps that go back, but no record arrives before the one before it. */
  Rank notBefore(Rank earlier) {
    return partition == earlier.partition && arrival < earlier.arrival
        ? new Rank(version, hasOwnVersion, earlier.arrival, partition)
        : this;
  }

  /** The same, having seen the version of another state of its key. */
  Rank knowing(Rank other) {
    return other.version != null && (version == null || isOfALowerVersionThan(other))
        ? new Rank(other.version, false, arrival, partition)
        : this;
  }

  void writeTo(ByteBuffer bytes) {
    bytes.put(version == null ? NO_VERSION : hasOwnVersion ? OWN_VERSION : EARLIER_VERSION);
    if (version != null) {
      putVarint(version.unscaledValue().longValueExact(), bytes);
      bytes.put((byte) version.scale());
    }
    putVarint(arrival, bytes);
    putVarint(partition, bytes);
  }

  static Rank readFrom(ByteBuffer bytes) {
    byte kind = bytes.get();
    BigDecimal version =
        kind == NO_VERSION ? null : BigDecimal.valueOf(getVarint(bytes), bytes.get());
    return new Rank(version, kind == OWN_VERSION, getVarint(bytes), (int) getVarint(bytes));
  }
}
