package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.legacy.internal.Backfill;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.sparkprivate.internal.RocksDbStore;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The state stores of a keyed {@link Flow}, one for each shard.
 *
 * @param firstBatch the micro-batch that begins with empty stores
 * @param backfill what that batch puts into them first. Only its tasks fetch it.
 */
public record ShardStores(
    RocksDbStore.Location location,
    Shards shards,
    long firstBatch,
    @Nullable Broadcast<Backfill> backfill,
    StoreMark mark)
    implements Serializable {
  /** Further stores for the same shards. */
  public ShardStores in(String folder) {
    return new ShardStores(location.in(folder), shards, firstBatch, backfill, mark);
  }

  String name() {
    return location.folder();
  }

  /**
   * A micro-batch reads one version of the store and writes the next, as Spark's own operators do.
   * So a retry after a crash finds what the first attempt found.
   */
  RocksDbStore open(int shard, long batch) {
    RocksDbStore store = location.open(shard, batch - firstBatch);
    mark.writeOrRequire(store, batch, name().replaceFirst("^durable://", "") + "/0/" + shard);
    if (batch == firstBatch && backfill != null) {
      backfill.value().writeTo(store);
    }
    return store;
  }
}
