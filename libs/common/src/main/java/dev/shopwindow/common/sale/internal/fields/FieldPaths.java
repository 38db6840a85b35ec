package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.text.Printable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The paths of --field, compiled to a tree of names that leads each value to its slot in a {@link
 * Scope}.
 */
public final class FieldPaths {
  private static final String EACH = "[]";
  private static final String OF_THE_ENVELOPE = "@envelope.";
  private static final String NAME = "[^.\\[\\]@\\p{Cntrl}][^.\\[\\]\\p{Cntrl}]*+(\\[])?";
  private static final Pattern IN_THE_VALUE =
      Pattern.compile("@?" + NAME + "(\\.@?" + NAME + ")*+");
  private static final int MAX_LENGTH = 500;

  /** What is wanted of one JSON value: itself, some of its members, or each of its elements. */
  static final class Node {
    final Map<String, Node> members = new HashMap<>();
    @Nullable Node each;
    int slot = -1;
  }

  /** One role's path. It has a slot for each value that it joins, and none if it is left out. */
  record Path(String text, List<Integer> slots) {
    boolean isInALine() {
      return text.contains(EACH);
    }

    /** Most programs mean money by the name that Shopwindow has for the quantity. */
    boolean isAmount() {
      return Field.named(text.substring(arraysOf(text).length()).replaceFirst("^\\.", ""))
          == Field.AMOUNT;
    }
  }

  final Node root = new Node();

  /** What is wanted of the envelopes around an object. */
  final Node envelope = new Node();

  final List<RecordFilter> filters = new ArrayList<>();
  private final Map<PathRole, Path> paths = new EnumMap<>(PathRole.class);
  private final Map<Integer, Function<ConsumerRecord<byte[], byte[]>, Value>> ofKafka =
      new HashMap<>();
  private final Set<PathRole> inAmount = EnumSet.noneOf(PathRole.class);
  private int slots = Field.values().length;
  private String lines = "";

  /** Throws {@link BadValue}. */
  public FieldPaths(Map<String, String> fields, List<String> filters) {
    fields.forEach((name, text) -> add(PathRole.named(name), text));
    for (String filter : filters) {
      this.filters.add(
          RecordFilter.parse(filter, text -> new Path(text, List.of(slotOf(text, false)))));
    }
    paths.forEach(
        (role, path) -> {
          if (role.isMoney() && !arraysOf(path.text()).equals(lines)) {
            throw new BadValue(
                role + "=" + path.text(),
                "would count once for each of "
                    + Printable.of(lines)
                    + ". Give the money of one line, or no path with []");
          }
        });
  }

  /** From format 3 on, an order may have its lines under Shopwindow's own name for them. */
  FieldPaths withOwnLines() {
    var unused = nodeOf(root, Field.LINES + EACH);
    return this;
  }

  private void add(PathRole role, String text) {
    boolean required = role == PathRole.TIME || role == PathRole.SHOP || role.isMoney();
    if (text.isEmpty() && required) {
      throw new BadValue(role + "=", "has no path, and each sale needs one");
    }
    List<String> parts = text.isEmpty() ? List.of() : List.of(text.split("\\+", -1));
    if (parts.size() > 1 && (role.isMoney() || role == PathRole.QUANTITY)) {
      throw new BadValue(text, "joins two numbers. + joins text, and adds nothing up");
    }
    Path path =
        new Path(text, parts.stream().map(part -> slotOf(part, role == PathRole.KEY)).toList());
    paths.put(role, path);
    if (role.isMoney() && path.isAmount()) {
      inAmount.add(role);
    }
  }

  private int slotOf(String part, boolean ofAKey) {
    Optional<Function<ConsumerRecord<byte[], byte[]>, Value>> kafkas =
        KafkaValues.named(part, ofAKey);
    if (kafkas.isPresent()) {
      ofKafka.put(slots, kafkas.get());
      return slots++;
    }
    boolean outside = part.startsWith(OF_THE_ENVELOPE) && !part.contains(EACH);
    String steps = outside ? part.substring(OF_THE_ENVELOPE.length()) : part;
    if (part.length() > MAX_LENGTH
        || steps.startsWith("@")
        || !IN_THE_VALUE.matcher(steps).matches()) {
      throw new BadValue(
          part,
          "is not a path such as data.shop, items[].sku, receipt+line, @key, @timestamp, @header.NAME or @envelope.NAME");
    }
    noteArrays(arraysOf(part));
    Node node = nodeOf(outside ? envelope : root, steps);
    if (node.slot < 0) {
      node.slot = slots++;
    }
    return node.slot;
  }

  private static Node nodeOf(Node start, String part) {
    Node node = start;
    Node top = start;
    String flat = "";
    for (String step : part.split("\\.", -1)) {
      String name = step.replace(EACH, "");
      node = node.members.computeIfAbsent(name, unused -> new Node());
      // Kafka Connect's Flatten makes one name of a.b.
      flat = flat.isEmpty() ? name : flat + "." + name;
      top.members.putIfAbsent(flat, node);
      if (step.endsWith(EACH)) {
        node.each = Objects.requireNonNullElseGet(node.each, Node::new);
        node = node.each;
        top = node;
        flat = "";
      }
    }
    return node;
  }

  private void noteArrays(String arrays) {
    if (arrays.startsWith(lines)) {
      lines = arrays;
    } else if (!lines.startsWith(arrays)) {
      throw new BadValue(
          arrays,
          "is a second list beside " + Printable.of(lines) + ", and only one can hold the sales");
    }
  }

  /** A path up to its last []. */
  private static String arraysOf(String path) {
    return path.substring(0, path.lastIndexOf(']') + 1);
  }

  @Nullable Path of(PathRole role) {
    return paths.get(role);
  }

  boolean mapsMoney() {
    return paths.keySet().stream().anyMatch(PathRole::isMoney);
  }

  boolean mapsLines() {
    return !lines.isEmpty();
  }

  public boolean readsEnvelopes() {
    return !envelope.members.isEmpty();
  }

  boolean isInAmount(PathRole money) {
    return inAmount.contains(money);
  }

  /** For an object of this record, with Kafka's own values in it. */
  public Scope newScope(@Nullable ConsumerRecord<byte[], byte[]> record) {
    Scope scope = new Scope(slots);
    if (record != null && !ofKafka.isEmpty()) {
      ofKafka.forEach((slot, value) -> scope.put(slot, value.apply(record)));
    }
    return scope;
  }
}
