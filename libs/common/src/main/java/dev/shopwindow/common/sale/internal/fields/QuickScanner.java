package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.BadValue;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ObjectScanner} for a record that is one plain object: it finds the same values,
 * straight from the bytes. A till writes its fields in the same order each time, so it expects what
 * came the last time. Those are only guesses, on which threads need not agree.
 */
public final class QuickScanner {
  /** So that names that never come again do not fill the heap. */
  private static final int MAX_KNOWN_NAMES = 500;

  private static final int LONGEST_LEAD = 300;
  private static final FieldPaths.Node NOTHING = new FieldPaths.Node();

  /** A member, and all from the value before it up to its own. */
  private record Guess(Literal lead, Member member) {}

  /** A name in the objects at one path, and where its value goes. The whole record is one too. */
  private static final class Member {
    final FieldPaths.Node node;
    final int ownSlot;
    final boolean isKept;
    final boolean isUnusual;

    final Map<String, Member> inside = new ConcurrentHashMap<>();
    @Nullable Guess first;
    @Nullable Guess next;

    Member(FieldPaths.Node node, @Nullable Field own, boolean marksAnEnvelope) {
      this.node = node;
      this.ownSlot = own == null ? -1 : Scope.slotOf(own);
      this.isKept = node.slot >= 0 || own != null;
      this.isUnusual = marksAnEnvelope || node.each != null;
    }
  }

  private final SaleRules rules;
  private final Set<String> envelopeMarks;
  private final Member top;
  private final AtomicInteger knownNames = new AtomicInteger();

  public QuickScanner(SaleRules rules, Set<String> envelopeMarks) {
    this.rules = rules;
    this.envelopeMarks = envelopeMarks;
    this.top = new Member(rules.paths().root, null, false);
  }

  /** Null for a list, an envelope, an order with lines, and all that is not plain JSON. */
  public @Nullable Finding read(byte[] bytes, @Nullable ConsumerRecord<byte[], byte[]> record) {
    Scope scope = rules.paths().newScope(record);
    try {
      JsonCursor json = new JsonCursor(bytes);
      members(json, top, scope);
      json.requireEnd();
    } catch (BadValue unusual) {
      return null;
    }
    return new ObjectReading(rules, null, 0).ofOneSale(scope);
  }

  private void members(JsonCursor json, Member object, Scope scope) {
    for (Member member = after(null, json, object);
        member != null;
        member = after(member, json, object)) {
      JsonCursor.require(!member.isUnusual);
      if (json.next() == '{' && (!member.isKept || !member.node.members.isEmpty())) {
        members(json, member, scope);
      } else if (member.isKept) {
        scope.put(member.node.slot, member.ownSlot, json.value());
      } else {
        json.skipValue();
      }
    }
  }

  /** The object's next member, or null at its end. */
  private @Nullable Member after(@Nullable Member before, JsonCursor json, Member object) {
    Guess guess = before == null ? object.first : before.next;
    if (guess != null && json.take(guess.lead(), before == null)) {
      return guess.member();
    }
    int start = json.position();
    boolean hasMore = before == null ? json.enter('{', '}') : json.hasMore('}');
    return hasMore ? learn(start, before, json, object) : null;
  }

  private Member learn(int start, @Nullable Member before, JsonCursor json, Member object) {
    String name = json.name();
    Member member = object.inside.get(name);
    if (member == null) {
      boolean isTop = object.equals(top);
      member =
          new Member(
              object.node.members.getOrDefault(name, NOTHING),
              isTop ? rules.ownField(name) : null,
              isTop && envelopeMarks.contains(name));
      if (knownNames.get() >= MAX_KNOWN_NAMES) {
        return member;
      }
      knownNames.incrementAndGet();
      object.inside.put(name, member);
    }
    Guess guess =
        json.position() - start > LONGEST_LEAD ? null : new Guess(json.since(start), member);
    if (before == null) {
      object.first = guess;
    } else {
      before.next = guess;
    }
    return member;
  }
}
