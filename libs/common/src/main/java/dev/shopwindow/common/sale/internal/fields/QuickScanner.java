package dev.shopwindow.common.sale.internal.fields;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Reading;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ObjectScanner} for a record that is one plain object: it finds the same values,
 * straight from the bytes. Any thread may use it.
 */
public final class QuickScanner {
  /** For each object, so that names that never come again do not fill the heap. */
  private static final int MAX_KNOWN_NAMES = 500;

  /** A name, where its value goes, and which name followed it the last time. */
  private static final class Member {
    final byte[] quoted;
    final int slot;
    final int ownSlot;
    final boolean isUnusual;
    final @Nullable Shape inside;

    /** Only a guess, so threads need not agree on it. */
    @Nullable Member next;

    Member(
        String name, FieldPaths.@Nullable Node node, @Nullable Field own, boolean marksAnEnvelope) {
      this.quoted = ('"' + name + '"').getBytes(UTF_8);
      this.slot = node == null ? -1 : node.slot;
      this.ownSlot = own == null ? -1 : Scope.slotOf(own);
      this.isUnusual = marksAnEnvelope || (node != null && node.each != null);
      this.inside = node == null || node.members.isEmpty() ? null : new Shape(node);
    }
  }

  /** The members that the objects at one path have had. {@code start} comes before the first. */
  private record Shape(FieldPaths.Node node, Map<String, Member> known, Member start) {
    Shape(FieldPaths.Node node) {
      this(node, new ConcurrentHashMap<>(), new Member("", null, null, false));
    }
  }

  private final SaleRules rules;
  private final Set<String> envelopeMarks;
  private final Shape top;

  public QuickScanner(SaleRules rules, Set<String> envelopeMarks) {
    this.rules = rules;
    this.envelopeMarks = envelopeMarks;
    this.top = new Shape(rules.paths().root);
  }

  /** Null for a list, an envelope, an order with lines, and all that is not plain JSON. */
  public @Nullable Reading read(byte[] bytes, @Nullable ConsumerRecord<byte[], byte[]> record) {
    Scope scope = rules.paths().newScope(record);
    try {
      JsonCursor json = new JsonCursor(bytes);
      members(json, top, scope);
      json.requireEnd();
    } catch (BadValue unusual) {
      return null;
    }
    return new SaleFields(rules, scope).toReading(null, 1);
  }

  private void members(JsonCursor json, Shape shape, Scope scope) {
    Member member = shape.start();
    for (boolean more = json.enter('{', '}'); more; more = json.hasMore('}')) {
      member = after(member, json, shape);
      JsonCursor.require(!member.isUnusual);
      if (member.inside != null && json.next() == '{') {
        members(json, member.inside, scope);
      } else if (member.slot >= 0 || member.ownSlot >= 0) {
        scope.put(member.slot, member.ownSlot, json.value());
      } else {
        json.skipValue();
      }
    }
  }

  /** A till writes its fields in the same order each time, so one comparison finds the name. */
  private Member after(Member before, JsonCursor json, Shape shape) {
    Member guess = before.next;
    if (guess != null && json.takeName(guess.quoted)) {
      return guess;
    }
    String name = json.name();
    Member member = shape.known().get(name);
    if (member == null) {
      boolean isTop = shape.equals(top);
      member =
          new Member(
              name,
              shape.node().members.get(name),
              isTop ? rules.ownField(name) : null,
              isTop && envelopeMarks.contains(name));
      if (shape.known().size() >= MAX_KNOWN_NAMES) {
        return member;
      }
      shape.known().put(name, member);
    }
    before.next = member;
    return member;
  }
}
