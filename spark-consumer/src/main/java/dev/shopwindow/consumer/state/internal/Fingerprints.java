package dev.shopwindow.consumer.state.internal;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Sales with ids, from one partition and one minute of event time, in the order of their offsets.
 * Each is a 128-bit hash of all its fields, so a repeat has the fingerprint of its original, and
 * also its time.
 */
public final class Fingerprints {
  private static final HashFunction HASH = Hashing.farmHashFingerprint64();
  private static final long MINUTE = 60_000;

  /** The partition, the number of sales, and the times of the oldest and the newest. */
  private static final int HEADER = 2 * Integer.BYTES + 2 * Long.BYTES;

  private static final int HASH_BYTES = 2 * Long.BYTES;
  private static final int SHOP_BITS = 4_096;
  private static final int LATE = 1;
  private static final int RETRACTION = 2;

  /**
   * After the hashes come the places. Nearly each is one byte, its step from the offset before.
   * This one is followed by an offset, an item and the flags.
   */
  private static final byte IN_FULL = 0;

  private final ByteBuffer bytes;
  private final long[] offsets;
  private final short[] items;
  private final byte[] flags;
  private final BitSet shops;

  public Fingerprints(byte[] packed) {
    bytes = ByteBuffer.wrap(packed);
    int size = bytes.getInt(Integer.BYTES);
    offsets = new long[size];
    items = new short[size];
    flags = new byte[size];
    bytes.position(HEADER + size * HASH_BYTES);
    for (int sale = 0; sale < size; sale++) {
      byte step = bytes.get();
      if (step == IN_FULL) {
        offsets[sale] = bytes.getLong();
        items[sale] = bytes.getShort();
        flags[sale] = bytes.get();
      } else {
        offsets[sale] = offsets[sale - 1] + step;
      }
    }
    shops = BitSet.valueOf(bytes);
  }

  public static long minuteOf(Sale sale) {
    return sale.transactionTimestamp().toEpochMilli() / MINUTE;
  }

  public byte[] toBytes() {
    return bytes.array();
  }

  public int size() {
    return offsets.length;
  }

  public int partition() {
    return bytes.getInt(0);
  }

  long minute() {
    return oldestMillis() / MINUTE;
  }

  /** A bit for each of their shops, which other shops may share. Checkpoints hold these. */
  BitSet shops() {
    return shops;
  }

  /** Their hashes as they are stored. */
  ByteBuffer hashes() {
    return bytes.slice(HEADER, size() * HASH_BYTES);
  }

  long oldestMillis() {
    return bytes.getLong(2 * Integer.BYTES);
  }

  long newestMillis() {
    return bytes.getLong(2 * Integer.BYTES + Long.BYTES);
  }

  long high(int index) {
    return bytes.getLong(HEADER + index * HASH_BYTES);
  }

  long low(int index) {
    return bytes.getLong(HEADER + index * HASH_BYTES + Long.BYTES);
  }

  public Place place(int index) {
    return new Place(partition(), offsets[index], items[index]);
  }

  public boolean isLate(int index) {
    return has(index, LATE);
  }

  public boolean isRetraction(int index) {
    return has(index, RETRACTION);
  }

  private boolean has(int index, int flag) {
    return (flags[index] & flag) != 0;
  }

  /** Collects the sales of one minute. */
  public static final class Builder {
    private final int partition;
    private final SaleBytes scratch = new SaleBytes();
    private ByteBuffer hashes = ByteBuffer.allocate(2 * HASH_BYTES);
    private ByteBuffer places = ByteBuffer.allocate(2 * HASH_BYTES);
    private long lastOffset = Long.MAX_VALUE;
    private long oldest = Long.MAX_VALUE;
    private long newest;
    private final BitSet shops = new BitSet();

    public Builder(int partition) {
      this.partition = partition;
    }

    public void add(Sale sale, Place place, boolean late) {
      hashes = withRoom(hashes);
      places = withRoom(places);
      ByteBuffer fields = scratch.of(sale);
      // Two fingerprints of 64 bits, of which the second starts a byte later.
      hashes
          .putLong(HASH.hashBytes(fields.array(), fields.arrayOffset(), fields.position()).asLong())
          .putLong(
              HASH.hashBytes(fields.array(), fields.arrayOffset() + 1, fields.position() - 1)
                  .asLong());
      int flags = (late ? LATE : 0) | (sale.retraction() ? RETRACTION : 0);
      long step = place.offset() - lastOffset;
      if (step > 0 && step <= Byte.MAX_VALUE && place.item() == 0 && flags == 0) {
        places.put((byte) step);
      } else {
        places
            .put(IN_FULL)
            .putLong(place.offset())
            .putShort((short) place.item())
            .put((byte) flags);
      }
      lastOffset = place.offset();
      shops.set(sale.shopId().hashCode() & (SHOP_BITS - 1));
      long millis = sale.transactionTimestamp().toEpochMilli();
      oldest = Math.min(oldest, millis);
      newest = Math.max(newest, millis);
    }

    public Fingerprints build() {
      byte[] ofShops = shops.toByteArray();
      return new Fingerprints(
          ByteBuffer.allocate(HEADER + hashes.position() + places.position() + ofShops.length)
              .putInt(partition)
              .putInt(hashes.position() / HASH_BYTES)
              .putLong(oldest)
              .putLong(newest)
              .put(hashes.array(), 0, hashes.position())
              .put(places.array(), 0, places.position())
              .put(ofShops)
              .array());
    }

    private static ByteBuffer withRoom(ByteBuffer full) {
      return full.remaining() < HASH_BYTES
          ? ByteBuffer.allocate(2 * full.capacity()).put(full.flip())
          : full;
    }
  }
}
