package dev.shopwindow.consumer.shard.internal;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some states from one range of offsets, in the order of the input. Their keys share a shard and
 * the first byte of their hash. They cross Spark's shuffle together, as one row.
 */
@SuppressWarnings("ArrayRecordComponent")
public record KeyStates(int shard, int bucket, byte[] bytes) {
  /** The states of one key, in the order in which they arrived. */
  public static final class OfOneKey {
    final KeyHash key;
    final List<KeyState> states;

    private OfOneKey(KeyHash key, List<KeyState> states) {
      this.key = key;
      this.states = states;
    }

    public int size() {
      return states.size();
    }
  }

  private record Entry(KeyHash key, KeyState state) {}

  /** Regroups states by key. Those of each partition must come in the order of their offsets. */
  public static Iterator<OfOneKey> byKey(List<KeyStates> all) {
    List<Entry> entries = new ArrayList<>();
    for (KeyStates some : all) {
      for (ByteBuffer bytes = ByteBuffer.wrap(some.bytes); bytes.hasRemaining(); ) {
        entries.add(new Entry(KeyHash.readFrom(bytes), KeyState.readFrom(bytes)));
      }
    }
    entries.sort(Comparator.comparing(Entry::key));
    PeekingIterator<Entry> sorted = Iterators.peekingIterator(entries.iterator());
    return new AbstractIterator<>() {
      @Override
      protected @Nullable OfOneKey computeNext() {
        return sorted.hasNext() ? nextKey(sorted) : endOfData();
      }
    };
  }

  private static OfOneKey nextKey(PeekingIterator<Entry> sorted) {
    Entry first = sorted.next();
    List<KeyState> states = new ArrayList<>(2);
    states.add(first.state());
    while (sorted.hasNext() && sorted.peek().key().equals(first.key())) {
      KeyState next = sorted.next().state();
      states.add(next.with(next.rank().notBefore(states.get(states.size() - 1).rank())));
    }
    // The sort is stable, so each partition keeps its order.
    states.sort(Comparator.comparing(KeyState::rank, Rank.BY_ARRIVAL));
    return new OfOneKey(first.key(), states);
  }

  /** Collects the states of one range, a bounded number at a time. */
  public static final class Builder {
    private static final int BUCKETS = 1 << Byte.SIZE;
    private static final int MAX_BYTES = 4 << 20;

    private final Shards shards;
    private Map<Integer, ByteBuffer> buffers = new HashMap<>();
    private int size;

    public Builder(Shards shards) {
      this.shards = shards;
    }

    public void add(String key, KeyState state) {
      KeyHash hash = KeyHash.of(key);
      int group = shards.of(key) * BUCKETS + hash.bucket();
      int room = KeyHash.BYTES + state.maxBytes();
      ByteBuffer bytes = buffers.get(group);
      if (bytes == null || bytes.remaining() < room) {
        bytes = bytes == null ? ByteBuffer.allocate(room) : Varints.withRoomFor(room, bytes);
        buffers.put(group, bytes);
      }
      size -= bytes.position();
      hash.writeTo(bytes);
      state.writeTo(bytes);
      size += bytes.position();
    }

    public boolean isFull() {
      return size >= MAX_BYTES;
    }

    /** The states that were added since the last call. */
    public Iterator<KeyStates> take() {
      Map<Integer, ByteBuffer> taken = buffers;
      buffers = new HashMap<>();
      size = 0;
      return Iterators.transform(
          taken.entrySet().iterator(),
          each ->
              new KeyStates(
                  each.getKey() / BUCKETS,
                  each.getKey() % BUCKETS,
                  Arrays.copyOf(each.getValue().array(), each.getValue().position())));
    }
  }
}
