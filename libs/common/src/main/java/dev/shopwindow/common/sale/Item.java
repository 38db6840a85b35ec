package dev.shopwindow.common.sale;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the things that a record holds, each of which gets its own verdict.
 *
 * @param number its position from 1, or 0 if the record holds nothing else
 * @param source the part of the record that it was read from: an element of its array, a line, or
 *     all of it
 * @param keepsSource false if so many share a long source that a dead letter is to have only its
 *     start
 * @param key present if the item is a line of a keyed state, or {@linkplain #isRemoval a removal}.
 *     The lines of one state have equal keys, and no other state comes between them
 */
@SuppressWarnings("ArrayRecordComponent")
public record Item(
    int number,
    Reading reading,
    byte @Nullable [] source,
    boolean keepsSource,
    @Nullable SaleKey key) {
  /** An item that has no key. */
  public Item(int number, Reading reading, byte @Nullable [] source, boolean keepsSource) {
    this(number, reading, source, keepsSource, null);
  }

  static List<Item> only(Reading reading, byte @Nullable [] value) {
    return List.of(new Item(0, reading, value, true));
  }

  /**
   * Whether it says that nothing is to be counted under its key, as a delete does. Its rejection
   * applies only if there is nothing to take back.
   */
  public boolean isRemoval() {
    return key != null && reading instanceof Rejection;
  }
}
