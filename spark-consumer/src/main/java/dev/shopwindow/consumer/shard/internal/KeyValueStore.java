package dev.shopwindow.consumer.shard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.result.Json;
import java.util.Optional;
import java.util.function.Consumer;

/** One micro-batch's view of a state store. Its changes last only if the micro-batch commits. */
public interface KeyValueStore {
  Optional<byte[]> get(byte[] key);

  void put(byte[] key, byte[] value);

  void remove(byte[] key);

  default Optional<byte[]> get(String key) {
    return get(key.getBytes(UTF_8));
  }

  default void put(String key, byte[] value) {
    put(key.getBytes(UTF_8), value);
  }

  default void remove(String key) {
    remove(key.getBytes(UTF_8));
  }

  /** Goes through the whole store. */
  void forEachValue(String keyPrefix, Consumer<byte[]> action);

  default <T> Optional<T> getJson(String key, Class<T> type) {
    return get(key).map(bytes -> Json.read(bytes, type).orElseThrow());
  }

  default void putJson(String key, Object value) {
    put(key, Json.write(value).getBytes(UTF_8));
  }
}
