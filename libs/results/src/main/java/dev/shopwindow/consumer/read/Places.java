package dev.shopwindow.consumer.read;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** A set of places in the input topic. As compressed bitmaps it stays small in a flood of junk. */
public final class Places implements Serializable {
  private static final int ITEM_BITS =
      Integer.SIZE - Integer.numberOfLeadingZeros(RecordLimits.ITEMS);
  private static final int ITEM_MASK = (1 << ITEM_BITS) - 1;

  /** By partition. Whole records are kept apart, since their offsets alone compress far better. */
  private final Map<Integer, Roaring64NavigableMap> records = new TreeMap<>();

  private final Map<Integer, Roaring64NavigableMap> items = new TreeMap<>();

  /** The places of retractions, whose items are negative, by the upper bits of those. */
  private final Map<Integer, Map<Integer, Roaring64NavigableMap>> retractions = new TreeMap<>();

  /** Says whether the place is new. */
  public boolean add(Place place) {
    boolean isNew = !contains(place);
    kindOf(place)
        .computeIfAbsent(place.partition(), unused -> new Roaring64NavigableMap())
        .addLong(bitOf(place));
    return isNew;
  }

  /** Says whether the place was there. */
  public boolean remove(Place place) {
    boolean found = contains(place);
    if (found) {
      requireNonNull(kindOf(place).get(place.partition())).removeLong(bitOf(place));
    }
    return found;
  }

  public boolean contains(Place place) {
    Roaring64NavigableMap bits = kindOf(place).get(place.partition());
    return bits != null && bits.contains(bitOf(place));
  }

  /**
   * Whether any place but a retraction's is in a partition's records from one offset up to, but not
   * including, another.
   */
  public boolean hasAnyBetween(int partition, long from, long until) {
    return hasAny(records.get(partition), from, until)
        || hasAny(items.get(partition), from << ITEM_BITS, until << ITEM_BITS);
  }

  private static boolean hasAny(@Nullable Roaring64NavigableMap bits, long from, long until) {
    return bits != null
        && from < until
        && (bits.contains(from) || bits.rankLong(until - 1) > bits.rankLong(from));
  }

  public void forEachPlace(Consumer<Place> action) {
    forEach((partition, offset) -> action.accept(new Place(partition, offset, 0)));
    forEachItem(items, 0, action);
    retractions.forEach((upperBits, kind) -> forEachItem(kind, upperBits << ITEM_BITS, action));
  }

  private static void forEachItem(
      Map<Integer, Roaring64NavigableMap> kind, int base, Consumer<Place> action) {
    kind.forEach(
        (partition, bits) ->
            bits.forEach(
                bit ->
                    action.accept(
                        new Place(partition, bit >>> ITEM_BITS, base + (int) (bit & ITEM_MASK)))));
  }

  /** This and the next three are for whole records. */
  public void forEach(BiConsumer<Integer, Long> action) {
    records.forEach(
        (partition, offsets) -> offsets.forEach(offset -> action.accept(partition, offset)));
  }

  public boolean add(int partition, long offset) {
    return add(new Place(partition, offset, 0));
  }

  public boolean remove(int partition, long offset) {
    return remove(new Place(partition, offset, 0));
  }

  public boolean contains(int partition, long offset) {
    return contains(new Place(partition, offset, 0));
  }

  private Map<Integer, Roaring64NavigableMap> kindOf(Place place) {
    if (place.item() < 0) {
      return retractions.computeIfAbsent(place.item() >> ITEM_BITS, unused -> new TreeMap<>());
    }
    return place.item() == 0 ? records : items;
  }

  private static long bitOf(Place place) {
    return place.item() == 0
        ? place.offset()
        : (place.offset() << ITEM_BITS) | (place.item() & ITEM_MASK);
  }
}
