package dev.shopwindow.consumer.inspect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A path in a sample's objects, and the values at it. */
record Leaf(String path, List<JsonNode> values) {
  private static final Pattern NAME = Pattern.compile("[^.\\[\\]+=\\p{C}@][^\\[\\]+=\\p{C}]{0,60}");
  private static final int MAX_PATHS = 1_000;
  private static final int MAX_PATH_LENGTH = 300;

  /** The shortest paths first. Objects and arrays are among them, since a time may be one. */
  static List<Leaf> allIn(List<byte[]> objects) {
    Map<String, Leaf> leaves = new LinkedHashMap<>();
    objects.forEach(
        json -> Json.read(json, JsonNode.class).ifPresent(object -> collect("", object, leaves)));
    return leaves.values().stream().sorted(Comparator.comparingInt(Leaf::depth)).toList();
  }

  private static void collect(String prefix, JsonNode object, Map<String, Leaf> leaves) {
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      String path = prefix + member.getKey();
      JsonNode value = member.getValue();
      boolean hasRoom =
          path.length() < MAX_PATH_LENGTH
              && (leaves.size() < MAX_PATHS || leaves.containsKey(path));
      if (hasRoom
          && !value.isNull()
          && NAME.matcher(member.getKey()).matches()
          && !path.endsWith(".")
          && !path.contains("..")) {
        leaves
            .computeIfAbsent(path, unused -> new Leaf(path, new ArrayList<>()))
            .values()
            .add(value);
        collect(path + ".", value, leaves);
        if (value.isArray()) {
          value.forEach(element -> collect(path + "[].", element, leaves));
        }
      }
    }
  }

  /**
   * The start of the paths into the object that is the sale: the innermost one around its money
   * that has an id. That is data.object. in one of Stripe's events, and nothing in most records.
   */
  static String homeOf(String money, Collection<String> paths) {
    String outside = money.split("\\[", -1)[0];
    for (int dot = outside.lastIndexOf('.'); dot > 0; dot = outside.lastIndexOf('.', dot - 1)) {
      String start = outside.substring(0, dot + 1);
      if (paths.contains(start + "id") && !Names.fold(start).matches(".*(product|item|article)")) {
        return start;
      }
    }
    return "";
  }

  /** How far it is from the sale. One inside that is nearer than one of the event around it. */
  int distanceFrom(String home) {
    return path.startsWith(home)
        ? 2 * path.substring(home.length()).split("\\.", -1).length
        : 2 * depth() + 1;
  }

  /** The path of the list that it is in, or nothing. */
  String list() {
    return path.substring(0, path.lastIndexOf(']') + 1);
  }

  /** Its last name, folded, and that after the one before: "id" and "storeid". */
  List<String> keys() {
    List<String> names = names();
    String last = Names.fold(names.get(names.size() - 1));
    return names.size() == 1
        ? List.of(last)
        : List.of(last, Names.fold(names.get(names.size() - 2)) + last);
  }

  /** Whether it is a member of the object itself. */
  boolean isAtTheTop() {
    return names().size() == 1;
  }

  int depth() {
    return names().size();
  }

  boolean isWhole() {
    return all(value -> value.asText().matches("-?\\d+"));
  }

  boolean all(Predicate<JsonNode> test) {
    return values.stream().allMatch(test);
  }

  private List<String> names() {
    return List.of(path.split("\\.", -1));
  }
}
