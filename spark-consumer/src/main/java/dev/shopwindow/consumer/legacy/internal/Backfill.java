package dev.shopwindow.consumer.legacy.internal;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import dev.shopwindow.consumer.shard.internal.StoredDays;
import dev.shopwindow.consumer.shard.internal.StoredShop;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What the state would hold if the run had had one before its {@link Cutover}.
 *
 * @param begunUntil by shop, the end of the newest window that was begun without currencies
 * @param currencies of each shop whose records have named just one
 */
public record Backfill(
    List<DayTotal> days, Map<String, Instant> begunUntil, Map<String, String> currencies)
    implements Serializable {
  public static final Backfill NONE = new Backfill(List.of(), Map.of(), Map.of());

  /** Fills the empty store of the run's shard. A run of format 1 has only one. */
  public void writeTo(KeyValueStore store) {
    days.forEach(new StoredDays(store)::add);
    begunUntil.forEach(
        (shop, until) -> new StoredShop(currencies.get(shop), until).write(store, shop));
  }
}
