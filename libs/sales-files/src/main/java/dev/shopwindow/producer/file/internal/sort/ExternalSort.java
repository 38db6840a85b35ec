package dev.shopwindow.producer.file.internal.sort;

import dev.shopwindow.producer.file.input.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes values in any order and gives them back sorted, as often as it is asked. Equal values stay
 * as they came. It sorts as many as fit in memory, writes them out as a run, and in the end merges
 * the runs. If all values fit, it makes no file.
 */
public final class ExternalSort<T> {
  /** An eighth of the heap, since the audit fills four sorts at once. */
  public static final long USUAL_MEMORY = Runtime.getRuntime().maxMemory() / 8;

  private final Scratch scratch;
  private final Codec<T> codec;
  private final Comparator<? super T> order;
  private final long memory;
  private final List<T> held = new ArrayList<>();
  private long heldBytes;
  private @Nullable RunsFile<T> runs;

  /** Its file lasts until the scratch is closed. */
  public ExternalSort(Scratch scratch, Codec<T> codec, Comparator<? super T> order, long memory) {
    this.scratch = scratch;
    this.codec = codec;
    this.order = order;
    this.memory = memory;
  }

  /** One that only keeps values, in the order in which they came. */
  public static <T> ExternalSort<T> asTheyCome(Scratch scratch, Codec<T> codec) {
    return new ExternalSort<>(scratch, codec, Comparator.comparingInt(unused -> 0), USUAL_MEMORY);
  }

  public void add(T value) {
    held.add(value);
    heldBytes += codec.heapBytes(value);
    if (heldBytes > memory) {
      spill();
    }
  }

  /** Hands the values to {@code reader} in order, until that returns false. */
  public void read(Predicate<T> reader) {
    RunsFile<T> file = runs;
    if (file == null) {
      held.sort(order);
      var unused = held.stream().allMatch(reader);
      return;
    }
    spill();
    try {
      file.merge(order, reader);
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
  }

  public void forEach(Consumer<T> action) {
    read(
        value -> {
          action.accept(value);
          return true;
        });
  }

  public boolean anyMatch(Predicate<T> test) {
    AtomicBoolean found = new AtomicBoolean();
    read(
        value -> {
          found.set(test.test(value));
          return !found.get();
        });
    return found.get();
  }

  /** Moves the values that are in memory to the file. */
  void spill() {
    if (held.isEmpty()) {
      return;
    }
    held.sort(order);
    try {
      if (runs == null) {
        runs = new RunsFile<>(scratch.newChannel(), codec);
      }
      runs.append(held);
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
    held.clear();
    heldBytes = 0;
  }
}
