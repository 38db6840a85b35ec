package dev.shopwindow.consumer.store.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import dev.shopwindow.common.result.Json;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Storage that is no disk. What works on it needs nothing but the interface. */
public record MemoryStorage(Map<String, String> files, String location) implements Storage {
  public MemoryStorage() {
    this(new TreeMap<>(), "memory");
  }

  public void put(String name, String content) {
    files.put(location + "/" + name, content);
  }

  @Override
  public MemoryStorage resolve(String name) {
    return new MemoryStorage(files, location + "/" + name);
  }

  @Override
  public boolean exists() {
    return files.containsKey(location) || !list().isEmpty();
  }

  @Override
  public List<String> list() {
    return files.keySet().stream()
        .filter(name -> name.startsWith(location + "/"))
        .map(name -> name.substring(location.length() + 1).split("/", 2)[0])
        .distinct()
        .toList();
  }

  @Override
  public Optional<byte[]> read() {
    return Optional.ofNullable(files.get(location)).map(text -> text.getBytes(UTF_8));
  }

  @Override
  public void write(Consumer<Consumer<Object>> values) {
    StringBuilder lines = new StringBuilder();
    values.accept(value -> lines.append(Json.write(value)).append('\n'));
    files.put(location, lines.toString());
  }

  @Override
  public void moveTo(Storage target) {
    list().forEach(name -> resolve(name).moveTo(target.resolve(name)));
    Optional.ofNullable(files.get(location))
        .ifPresent(content -> files.put(target.location(), content));
    files.remove(location);
  }

  @Override
  public Map<String, Long> sizes() {
    return Maps.toMap(list(), name -> (long) resolve(name).read().orElse(new byte[0]).length);
  }

  @Override
  public void copyFrom(Storage source) {
    files.put(location, new String(source.read().orElseThrow(), UTF_8));
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(read().orElseThrow());
  }

  @Override
  public void createFolder() {
    // A folder exists through its files.
  }

  @Override
  public void deleteAllQuietly() {
    files.keySet().removeIf(name -> name.startsWith(location + "/"));
  }

  @Override
  public void delete() {
    files.remove(location);
  }

  @Override
  public String toString() {
    return location;
  }
}
