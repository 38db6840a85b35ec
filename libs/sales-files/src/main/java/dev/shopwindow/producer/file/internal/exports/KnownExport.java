package dev.shopwindow.producer.file.internal.exports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.vocabulary.Entries;
import dev.shopwindow.producer.file.internal.vocabulary.Meaning;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.internal.vocabulary.Vocabulary;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.DateOrder;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An entry of exports.toml, which explains its keys. All names in it are {@link Names#key keys}.
 */
public record KnownExport(
    String name,
    List<List<String>> headers,
    Map<Role, List<String>> columns,
    Map<String, Meaning> values,
    String shop,
    @Nullable DateOrder dateOrder,
    boolean hasSpending) {

  public static final List<KnownExport> ALL =
      Entries.read("exports.toml").properties().stream()
          .map(entry -> of(entry.getKey(), entry.getValue()))
          .toList();

  private static KnownExport of(String name, JsonNode entry) {
    Map<Role, List<String>> columns = new EnumMap<>(Role.class);
    for (var column : entry.path("columns").properties()) {
      columns.put(Entries.constant(Role.class, column.getKey()), Entries.keysIn(column.getValue()));
    }

    return new KnownExport(
        name,
        entry.required("headers").valueStream().map(Entries::keysIn).toList(),
        columns,
        Entries.meaningsIn(entry),
        entry.required("shop").asText(),
        entry.has("date-order")
            ? Entries.constant(DateOrder.class, entry.path("date-order").asText())
            : null,
        entry.path("spending").asBoolean());
  }

  public static Optional<KnownExport> withHeader(Row header) {
    Set<String> keys =
        header.cells().stream().map(cell -> Names.key(cell.text())).collect(Collectors.toSet());
    return ALL.stream()
        .filter(export -> export.headers.stream().anyMatch(keys::containsAll))
        .findFirst();
  }

  public Meaning meaningOf(String value) {
    return values.getOrDefault(Names.key(value), Vocabulary.meaningOf(value));
  }
}
