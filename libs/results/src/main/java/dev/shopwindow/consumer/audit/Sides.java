package dev.shopwindow.consumer.audit;

import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.KeyedSort;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The sums on each side of published + late = recounted. All sides go through one sort, which
 * brings together what is to be compared, however many sums there are.
 */
final class Sides<T> {
  enum Side {
    PUBLISHED,
    LATE,
    RECOUNTED
  }

  /** The sums that one place in the order has. */
  record Group<T>(List<Entry<T>> entries) {
    List<T> on(Side side) {
      return entries.stream().filter(each -> each.side() == side).map(Entry::sum).toList();
    }
  }

  record Entry<T>(Side side, T sum) {}

  private record SideAndKey(Side side, Object key) {}

  private static final List<Side> SIDES = List.of(Side.values());

  private final KeyedSort<Entry<T>> entries;

  Sides(Scratch scratch, Codec<T> codec, KeyedSort.Rules<T> sums) {
    var rules =
        new KeyedSort.Rules<Entry<T>>(
            Comparator.comparing(Entry::sum, sums.order()),
            entry -> new SideAndKey(entry.side(), sums.key().apply(entry.sum())),
            (one, other) -> new Entry<>(one.side(), sums.merge().apply(one.sum(), other.sum())),
            sums.associative());
    entries = new KeyedSort<>(scratch, new EntryCodec<>(codec), rules);
  }

  void add(Side side, T share) {
    entries.add(new Entry<>(side, share));
  }

  void forEachGroup(Consumer<Group<T>> action) {
    entries.forEachGroup(group -> action.accept(new Group<>(group)));
  }

  private record EntryCodec<T>(Codec<T> ofSums) implements Codec<Entry<T>> {
    @Override
    public void write(Entry<T> entry, DataOutput out) throws IOException {
      out.writeByte(SIDES.indexOf(entry.side()));
      ofSums.write(entry.sum(), out);
    }

    @Override
    public Entry<T> read(DataInput in) throws IOException {
      return new Entry<>(SIDES.get(in.readByte()), ofSums.read(in));
    }

    @Override
    public long heapBytes(Entry<T> entry) {
      return ofSums.heapBytes(entry.sum());
    }
  }
}
