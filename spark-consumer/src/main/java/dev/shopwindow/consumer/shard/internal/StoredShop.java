package dev.shopwindow.consumer.shard.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a shard knows of a shop.
 *
 * @param firstCurrency null until the shop has sold something
 * @param begunUntil the end of its newest window that was begun in format 1, or else the epoch
 */
public record StoredShop(@Nullable String firstCurrency, Instant begunUntil) {
  private static final String PREFIX = "shop|";

  public static StoredShop read(KeyValueStore store, String shopId) {
    return store
        .getJson(PREFIX + shopId, StoredShop.class)
        .orElse(new StoredShop(null, Instant.EPOCH));
  }

  public void write(KeyValueStore store, String shopId) {
    store.putJson(PREFIX + shopId, this);
  }
}
