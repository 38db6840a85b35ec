package dev.shopwindow.consumer.shard.internal;

import java.util.BitSet;

/** Finds a fingerprint among some, with no object for each: a hash table with open addressing. */
final class FingerprintIndex {
  private final Fingerprints sales;

  /** The index of a sale plus 1, or 0 where there is none. */
  private final int[] slots;

  private final BitSet duplicates = new BitSet();

  FingerprintIndex(Fingerprints sales) {
    this.sales = sales;
    this.slots = new int[4 * Integer.highestOneBit(sales.size())];
    for (int sale = 0; sale < sales.size(); sale++) {
      int slot = slotOf(sales.high(sale), sales.low(sale));
      if (slots[slot] == 0) {
        slots[slot] = sale + 1;
      } else {
        duplicates.set(sale);
      }
    }
  }

  /** Notes that a sale with this fingerprint was read before any of these. */
  void wasSeen(long high, long low) {
    int found = slots[slotOf(high, low)];
    if (found > 0) {
      duplicates.set(found - 1);
    }
  }

  /** The sales that are equal to one that was seen, or to an earlier one of these. */
  BitSet duplicates() {
    return duplicates;
  }

  private int slotOf(long high, long low) {
    int slot = (int) low & (slots.length - 1);
    while (slots[slot] > 0
        && (sales.high(slots[slot] - 1) != high || sales.low(slots[slot] - 1) != low)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
