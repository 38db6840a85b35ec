package dev.shopwindow.consumer.shard.internal;

import java.util.BitSet;

/** Finds a fingerprint among some, with no object for each: hash tables with open addressing. */
final class FingerprintIndex {
  private final Fingerprints sales;

  // A slot has the index of a sale plus 1, or 0 where there is none.
  private final int[] byContents;
  private final int[] byId;

  private final BitSet duplicates = new BitSet();
  private int reusedId = -1;

  FingerprintIndex(Fingerprints sales) {
    this.sales = sales;
    this.byContents = new int[4 * Integer.highestOneBit(sales.size())];
    this.byId = new int[byContents.length];
    for (int sale = 0; sale < sales.size(); sale++) {
      int slot = slotOf(sales.high(sale), sales.low(sale), true);
      int ofTheId = slotOfId(sales.high(sale));
      if (byContents[slot] > 0) {
        duplicates.set(sale);
      } else if (byId[ofTheId] > 0) {
        byContents[slot] = sale + 1;
        reusedId = sale;
      } else {
        byContents[slot] = sale + 1;
        byId[ofTheId] = sale + 1;
      }
    }
  }

  /** Notes that a sale with this fingerprint was read before any of these. */
  void wasSeen(long high, long low) {
    int withTheId = byId[slotOfId(high)];
    if (withTheId > 0 && !markIfPresent(slotOf(high, low, true))) {
      reusedId = withTheId - 1;
    }
  }

  /** The same for a fingerprint of format 2, of which only the second hash is still taken. */
  void wasSeen(long low) {
    var unused = markIfPresent(slotOf(0, low, false));
  }

  /** The sales that are equal to one that was seen, or to an earlier one of these. */
  BitSet duplicates() {
    return duplicates;
  }

  /** One of the sales whose id also came with other contents, or -1. */
  int reusedId() {
    return reusedId;
  }

  private boolean markIfPresent(int slot) {
    if (byContents[slot] > 0) {
      duplicates.set(byContents[slot] - 1);
    }
    return byContents[slot] > 0;
  }

  private int slotOf(long high, long low, boolean withId) {
    int slot = (int) low & (byContents.length - 1);
    while (byContents[slot] > 0
        && (sales.low(byContents[slot] - 1) != low
            || (withId && sales.high(byContents[slot] - 1) != high))) {
      slot = (slot + 1) & (byContents.length - 1);
    }
    return slot;
  }

  private int slotOfId(long high) {
    int slot = (int) high & (byId.length - 1);
    while (byId[slot] > 0 && sales.high(byId[slot] - 1) != high) {
      slot = (slot + 1) & (byId.length - 1);
    }
    return slot;
  }
}
