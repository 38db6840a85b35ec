package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.internal.fields.PathRole;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The rows of a sample, in which fields are looked up by their names.
 *
 * @param home the start of the paths into the object that is the sale: see {@link Leaf#homeOf}
 */
record SampleTable(List<SampleRow> rows, String home) {
  static SampleTable of(List<SampleRow> rows, FieldMapping mapping) {
    String money =
        Stream.of(PathRole.values())
            .filter(PathRole::isMoney)
            .flatMap(role -> Stream.ofNullable(mapping.fields().get(role.toString())))
            .findFirst()
            .orElse("");
    return new SampleTable(rows, Leaf.homeOf(money, new SampleTable(rows, "").paths()));
  }

  SampleTable only(Predicate<SampleRow> wanted) {
    return new SampleTable(rows.stream().filter(wanted).toList(), home);
  }

  /** The paths of the sale's own fields that have one of these names, in the order of the names. */
  List<String> ofTheSale(List<String> names) {
    return named(names, home);
  }

  /** The same, and then those of the event around the sale. */
  List<String> ofTheSaleOrItsEvent(List<String> names) {
    return Stream.of(home, "", SampleRow.ENVELOPE)
        .flatMap(start -> named(names, start).stream())
        .distinct()
        .toList();
  }

  /** Those that begin with {@code start}. What follows is one name, or two as in order.id. */
  List<String> named(List<String> names, String start) {
    return paths().stream()
        .filter(path -> path.startsWith(start) && !path.startsWith("@", start.length()))
        .filter(path -> names.contains(Names.fold(path.substring(start.length()))))
        .sorted(
            Comparator.comparing(path -> names.indexOf(Names.fold(path.substring(start.length())))))
        .toList();
  }

  /** The values at a path, each once. */
  List<String> valuesAt(String path) {
    return rows.stream()
        .map(row -> row.at(path))
        .filter(value -> !value.isEmpty())
        .distinct()
        .toList();
  }

  /** Whether two rows that agree at these paths, and have the first, differ in something else. */
  boolean differs(List<String> same, Function<SampleRow, ?> in) {
    Map<List<String>, Object> first = new HashMap<>();
    for (SampleRow row : rows) {
      if (!row.at(same.get(0)).isEmpty()) {
        Object own = in.apply(row);
        if (!first.computeIfAbsent(row.at(same), unused -> own).equals(own)) {
          return true;
        }
      }
    }
    return false;
  }

  private Set<String> paths() {
    Set<String> paths = new LinkedHashSet<>();
    rows.forEach(row -> paths.addAll(row.values().keySet()));
    return paths;
  }
}
