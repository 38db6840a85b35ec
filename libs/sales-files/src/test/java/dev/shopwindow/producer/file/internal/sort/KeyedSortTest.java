package dev.shopwindow.producer.file.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.producer.file.input.Scratch;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KeyedSortTest {
  private record Entry(int key, String text) {}

  private static final Comparator<Entry> BY_TENS = Comparator.comparing(entry -> entry.key() / 10);

  private final CountingCodec codec = new CountingCodec();

  @Property(tries = 50, seed = "1")
  void givesWhatAMapWouldHold(@ForAll Random random, @ForAll boolean associative) {
    // Without brackets the text shows the order of the merged values, and with them the grouping.
    String form = associative ? "%s %s" : "(%s %s)";
    BinaryOperator<Entry> merge =
        (one, other) -> new Entry(one.key(), form.formatted(one.text(), other.text()));
    Map<Integer, Entry> map = new TreeMap<>();
    List<List<Entry>> groups = new ArrayList<>();

    try (Scratch scratch = new Scratch()) {
      var rules = new KeyedSort.Rules<>(BY_TENS, Entry::key, merge, associative);
      KeyedSort<Entry> sort = new KeyedSort<>(scratch, codec, rules, random.nextInt(20_000));
      for (int left = random.nextInt(500); left > 0; left--) {
        Entry entry = new Entry(random.nextInt(100), "" + left);
        sort.add(entry);
        map.merge(entry.key(), entry, merge);
      }
      sort.forEachGroup(groups::add);
    }

    assertThat(groups.stream().flatMap(List::stream).toList())
        .isSortedAccordingTo(BY_TENS)
        .containsExactlyInAnyOrderElementsOf(map.values());
    assertThat(groups).hasSize((int) map.keySet().stream().map(key -> key / 10).distinct().count());
  }

  @Example
  void writesNothingForManyValuesOfFewKeys() {
    List<Entry> newest = new ArrayList<>();

    try (Scratch scratch = new Scratch()) {
      var rules = new KeyedSort.Rules<>(BY_TENS, Entry::key, (older, newer) -> newer, false);
      KeyedSort<Entry> sort = new KeyedSort<>(scratch, codec, rules, 1_000);
      for (int i = 0; i < 10_000; i++) {
        sort.add(new Entry(i % 2, "" + i));
      }
      sort.forEachGroup(newest::addAll);
    }

    assertThat(newest).containsExactly(new Entry(0, "9998"), new Entry(1, "9999"));
    assertThat(codec.written).isZero();
  }

  private static final class CountingCodec implements Codec<Entry> {
    int written;

    @Override
    public void write(Entry entry, DataOutput out) throws IOException {
      written++;
      out.writeInt(entry.key());
      Codec.writeText(entry.text(), out);
    }

    @Override
    public Entry read(DataInput in) throws IOException {
      return new Entry(in.readInt(), Codec.readText(in));
    }

    @Override
    public long heapBytes(Entry entry) {
      return 100;
    }
  }
}
