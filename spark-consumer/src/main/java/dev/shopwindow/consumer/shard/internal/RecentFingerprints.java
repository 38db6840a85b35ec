package dev.shopwindow.consumer.shard.internal;

import java.util.Arrays;

/**
 * The fingerprints that one task has seen, in a hash table with no object for each. Its memory is
 * bounded: when the table is full, it forgets them all and starts again.
 */
public final class RecentFingerprints {
  /** This takes 16 MiB, and holds all sales of a task in a backlog. */
  private static final int MAX_SLOTS = 1 << 20;

  private final int maxSlots;

  /** Each slot is two longs. An empty one has two zeros. */
  private long[] slots = new long[2 * 16];

  private int size;

  public RecentFingerprints() {
    this(MAX_SLOTS);
  }

  RecentFingerprints(int maxSlots) {
    this.maxSlots = maxSlots;
  }

  /** Returns false only if this fingerprint has been added before. */
  public boolean add(Fingerprint sale) {
    if (size >= slots.length / 2 / 4 * 3) {
      makeRoom();
    }
    return put(sale.high(), sale.low());
  }

  private boolean put(long high, long low) {
    int mask = slots.length - 2;
    int at = (int) low & mask;
    while (slots[at] != 0 || slots[at + 1] != 0) {
      if (slots[at] == high && slots[at + 1] == low) {
        return false;
      }
      at = (at + 2) & mask;
    }
    slots[at] = high;
    slots[at + 1] = low;
    size++;
    return true;
  }

  private void makeRoom() {
    long[] full = slots;
    size = 0;
    if (full.length >= 2 * maxSlots) {
      Arrays.fill(full, 0);
      return;
    }
    slots = new long[Math.min(16 * full.length, 2 * maxSlots)];
    for (int at = 0; at < full.length; at += 2) {
      if (full[at] != 0 || full[at + 1] != 0) {
        put(full[at], full[at + 1]);
      }
    }
  }
}
