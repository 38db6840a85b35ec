package dev.shopwindow.consumer.shard.internal;

import java.io.Serializable;

/** Says which of a run's shards holds the state of a key. */
public record Shards(int count) implements Serializable {
  public static final Shards ONE = new Shards(1);

  /** Spreads keys that differ only in their last digit, as shop ids do. */
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /**
   * Checkpoints depend on this result, so it must never change. Java specifies the hash of a
   * string.
   */
  public int of(String key) {
    return (int) ((Integer.toUnsignedLong(key.hashCode() * GOLDEN_RATIO) * count) >>> Integer.SIZE);
  }
}
