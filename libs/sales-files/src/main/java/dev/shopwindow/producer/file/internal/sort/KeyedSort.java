package dev.shopwindow.producer.file.internal.sort;

import dev.shopwindow.producer.file.input.Scratch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A map that merges the values of each key, and moves on to an {@link ExternalSort} when it has
 * more keys than fit in memory. Few keys stay in memory, however many values they get.
 */
public final class KeyedSort<T> {
  /** For the map's entry, and for a key that shares its parts with the value. */
  private static final int BYTES_A_KEY = 120;

  /**
   * What is done with the values.
   *
   * @param order must find the values of one key equal, and may find those of a few keys so
   * @param merge takes the earlier value first
   * @param associative whether later values may be merged with each other first, as in a sum
   */
  public record Rules<T>(
      Comparator<? super T> order,
      Function<T, Object> key,
      BinaryOperator<T> merge,
      boolean associative) {}

  private final Codec<T> codec;
  private final Rules<T> rules;
  private final long memory;
  private final ExternalSort<T> sort;
  private final Map<Object, T> held = new LinkedHashMap<>();
  private long heldBytes;
  private boolean overflowed;

  public KeyedSort(Scratch scratch, Codec<T> codec, Rules<T> rules) {
    this(scratch, codec, rules, ExternalSort.USUAL_MEMORY);
  }

  KeyedSort(Scratch scratch, Codec<T> codec, Rules<T> rules, long memory) {
    this.codec = codec;
    this.rules = rules;
    this.memory = memory;
    this.sort = new ExternalSort<>(scratch, codec, rules.order(), memory);
  }

  public void add(T value) {
    if (overflowed && !rules.associative()) {
      sort.add(value);
      return;
    }
    int keys = held.size();
    mergeInto(held, value);
    if (held.size() > keys) {
      heldBytes += BYTES_A_KEY + codec.heapBytes(value);
    }
    if (heldBytes > memory) {
      overflowed = true;
      handOver();
      sort.spill();
    }
  }

  /**
   * Gives the merged value of each key, in order. A group has the keys that the order finds equal,
   * and must fit in memory.
   */
  public void forEachGroup(Consumer<List<T>> action) {
    handOver();
    Map<Object, T> group = new LinkedHashMap<>();
    Runnable finish =
        () -> {
          List<T> values = new ArrayList<>(group.values());
          group.clear();
          action.accept(values);
        };
    sort.forEach(
        value -> {
          if (!group.isEmpty()
              && rules.order().compare(group.values().iterator().next(), value) != 0) {
            finish.run();
          }
          mergeInto(group, value);
        });
    if (!group.isEmpty()) {
      finish.run();
    }
  }

  private void mergeInto(Map<Object, T> values, T value) {
    values.merge(rules.key().apply(value), value, rules.merge());
  }

  private void handOver() {
    held.values().forEach(sort::add);
    held.clear();
    heldBytes = 0;
  }
}
