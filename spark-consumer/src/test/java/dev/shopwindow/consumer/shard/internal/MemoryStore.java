package dev.shopwindow.consumer.shard.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
  public Optional<byte[]> get(byte[] key) {
    reads++;
    return Optional.ofNullable(entries.get(new String(key, ISO_8859_1)));
  }

  @Override
  public void put(byte[] key, byte[] value) {
    entries.put(new String(key, ISO_8859_1), value);
  }

  @Override
  public void remove(byte[] key) {
    entries.remove(new String(key, ISO_8859_1));
  }

  @Override
  public void forEachValue(String keyPrefix, Consumer<byte[]> action) {
    Maps.filterKeys(entries, key -> key.startsWith(keyPrefix)).values().forEach(action);
  }
}
