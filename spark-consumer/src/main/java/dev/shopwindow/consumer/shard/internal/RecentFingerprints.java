package dev.shopwindow.consumer.shard.internal;

import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The fingerprints that one task has seen. A duplicate has its original's time, so each few seconds
 * of event time have a small table of their own, which stays in the processor's cache. Memory is
 * bounded: when it is full, the tables that were begun first are forgotten.
 */
public final class RecentFingerprints {
  private static final int SECONDS_A_TABLE = 4;

  /** These take 8 MiB. */
  private static final int MAX_SLOTS = 1 << 19;

  private final int maxSlots;
  private final Map<Long, Table> tables = new LinkedHashMap<>();
  private int slots;

  public RecentFingerprints() {
    this(MAX_SLOTS);
  }

  RecentFingerprints(int maxSlots) {
    this.maxSlots = maxSlots;
  }

  /** Returns false only if this fingerprint has been added before. */
  public boolean add(Fingerprint sale, Instant soldAt) {
    Table table =
        tables.computeIfAbsent(soldAt.getEpochSecond() / SECONDS_A_TABLE, unused -> new Table());
    slots += table.makeRoom();
    boolean isNew = table.add(sale.high(), sale.low());
    if (slots > maxSlots) {
      forgetTheOldest();
    }
    return isNew;
  }

  private void forgetTheOldest() {
    for (Iterator<Table> oldest = tables.values().iterator(); slots > maxSlots; oldest.remove()) {
      slots -= oldest.next().slots();
    }
  }

  /** A hash table with no object for each entry. */
  private static final class Table {
    /** Each slot is two longs. An empty one has two zeros. */
    private long[] longs = {};

    private int size;

    int slots() {
      return longs.length / 2;
    }

    /** Keeps the table at most half full, and returns the number of slots that this has added. */
    int makeRoom() {
      int before = slots();
      if (size >= before / 2) {
        long[] full = longs;
        longs = new long[Math.max(2 * 32, 4 * full.length)];
        size = 0;
        for (int at = 0; at < full.length; at += 2) {
          if (full[at] != 0 || full[at + 1] != 0) {
            add(full[at], full[at + 1]);
          }
        }
      }
      return slots() - before;
    }

    boolean add(long high, long low) {
      int mask = longs.length - 2;
      int at = (int) low & mask;
      while (longs[at] != 0 || longs[at + 1] != 0) {
        if (longs[at] == high && longs[at + 1] == low) {
          return false;
        }
        at = (at + 2) & mask;
      }
      longs[at] = high;
      longs[at + 1] = low;
      size++;
      return true;
    }
  }
}
