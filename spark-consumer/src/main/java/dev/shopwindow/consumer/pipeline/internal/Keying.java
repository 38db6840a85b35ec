package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.shard.internal.Shards;
import java.io.Serializable;

/**
 * How the items of a {@link Flow} get to their shards. They cross Spark's shuffle as bytes, since
 * Spark would plan each column anew in each micro-batch.
 */
public interface Keying<T> extends Serializable {
  int shardOf(T item, Shards shards);

  /** A shard gets its items in the order of these bytes. None may be the start of another. */
  byte[] sortKey(T item);

  byte[] pack(T item);

  T unpack(byte[] packed);
}
