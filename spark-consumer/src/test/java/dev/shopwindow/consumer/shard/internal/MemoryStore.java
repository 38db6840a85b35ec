package dev.shopwindow.consumer.shard.internal;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A state store for stages that are tested without Spark. */
public final class MemoryStore implements KeyValueStore {
  final Map<String, byte[]> entries = new HashMap<>();
  int reads;

  @Override
  public Optional<byte[]> get(String key) {
    reads++;
    return Optional.ofNullable(entries.get(key));
  }

  @Override
  public void put(String key, byte[] value) {
    entries.put(key, value);
  }

  @Override
  public void remove(String key) {
    entries.remove(key);
  }

  @Override
  public void forEachValue(String keyPrefix, Consumer<byte[]> action) {
    Maps.filterKeys(entries, key -> key.startsWith(keyPrefix)).values().forEach(action);
  }
}
