package dev.shopwindow.producer.file.internal.vocabulary;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the files of this package, whose values are lists with commas between their names. */
public final class Entries {
  private Entries() {}

  public static JsonNode read(String file) {
    try (InputStream in = requireNonNull(Entries.class.getResourceAsStream(file))) {
      return new TomlMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> keysIn(JsonNode list) {
    return Stream.of(list.asText().split(","))
        .map(Names::key)
        .filter(key -> !key.isEmpty())
        .toList();
  }

  /** The words under an entry's "values", as keys. */
  public static Map<String, Meaning> meaningsIn(JsonNode entry) {
    Map<String, Meaning> meanings = new HashMap<>();
    for (var list : entry.path("values").properties()) {
      Meaning meaning = constant(Meaning.class, list.getKey());
      keysIn(list.getValue()).forEach(key -> meanings.putIfAbsent(key, meaning));
    }
    return meanings;
  }

  /** The constant that a key such as shop-id names. A mistyped key fails here. */
  public static <E extends Enum<E>> E constant(Class<E> type, String key) {
    return Enum.valueOf(type, key.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
