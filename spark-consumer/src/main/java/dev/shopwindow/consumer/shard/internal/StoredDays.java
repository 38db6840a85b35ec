package dev.shopwindow.consumer.shard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import java.util.function.Consumer;

/** The business days of a shard's shops. Each is stored as the JSON of its {@link DayTotal}. */
public record StoredDays(KeyValueStore store) {
  private static final String PREFIX = "day|";

  /** Adds a share to its day, and returns the JSON of the new total. */
  public byte[] add(DayTotal share) {
    String key = PREFIX + share.key();
    DayTotal total = store.getJson(key, DayTotal.class).map(share::plus).orElse(share);
    byte[] json = Json.write(total).getBytes(UTF_8);
    store.put(key, json);
    return json;
  }

  public void forEachJson(Consumer<byte[]> action) {
    store.forEachValue(PREFIX, action);
  }
}
