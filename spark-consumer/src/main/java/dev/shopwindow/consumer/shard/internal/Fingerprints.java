package dev.shopwindow.consumer.shard.internal;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.window.PartialSum;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The fingerprints of some sales from one partition and one minute of event time, in the order of
 * their offsets. They cross Spark's shuffle as these bytes: a header, the hashes, a bit for each
 * shop, and the {@link SaleDetails} that a retraction needs.
 */
public final class Fingerprints {
  private static final long MINUTE = 60_000;
  private static final int HASH_BYTES = 2 * Long.BYTES;
  private static final int SHOP_BITS = 4_096;

  // These are the positions of the header's fields.
  private static final int PARTITION = 0;
  private static final int SIZE = 4;
  private static final int LATE_SALES = 8;
  private static final int RETRACTIONS = 12;
  private static final int SHOP_BYTES = 16;
  private static final int OLDEST = 20;
  private static final int NEWEST = 28;
  private static final int ARRIVAL = 36;
  private static final int TIMED_BY_KAFKA = 44;
  private static final int HEADER = 48;

  private final ByteBuffer bytes;

  /** One of the sales, as a sum of its own. Its time is cut to the millisecond. */
  public record Entry(Place place, PartialSum sum, boolean late, boolean duplicate) {}

  public Fingerprints(byte[] packed) {
    bytes = ByteBuffer.wrap(packed);
  }

  public static long minuteOf(Sale sale) {
    return sale.transactionTimestamp().toEpochMilli() / MINUTE;
  }

  public byte[] toBytes() {
    return bytes.array();
  }

  public int size() {
    return bytes.getInt(SIZE);
  }

  /** How many of the sales take an earlier one back. */
  public int retractions() {
    return bytes.getInt(RETRACTIONS);
  }

  /** The sales that are late or among the duplicates. There are usually none. */
  public List<Entry> exceptions(BitSet duplicates) {
    if (duplicates.isEmpty() && bytes.getInt(LATE_SALES) == 0) {
      return List.of();
    }
    return entries(duplicates, true);
  }

  /** The sale at this position, whatever its verdict. */
  public Entry entry(int index) {
    BitSet only = new BitSet();
    only.set(index);
    return entries(only, false).get(0);
  }

  private List<Entry> entries(BitSet duplicates, boolean withLate) {
    int start = endOfHashes() + bytes.getInt(SHOP_BYTES);
    var details =
        new SaleDetails.Reader(
            bytes.slice(start, bytes.capacity() - start),
            bytes.getInt(PARTITION),
            minute() * MINUTE);
    List<Entry> entries = new ArrayList<>();
    for (int sale = 0; sale < size(); sale++) {
      details.next();
      if ((withLate && details.isLate()) || duplicates.get(sale)) {
        entries.add(
            new Entry(details.place(), details.sum(), details.isLate(), duplicates.get(sale)));
      }
    }
    return entries;
  }

  public long minute() {
    return oldestMillis() / MINUTE;
  }

  /** A bit for each of their shops, which other shops may share. Checkpoints hold these. */
  BitSet shops() {
    return BitSet.valueOf(bytes.slice(endOfHashes(), bytes.getInt(SHOP_BYTES)));
  }

  /** Their hashes as they are stored. */
  ByteBuffer hashes() {
    return bytes.slice(HEADER, size() * HASH_BYTES);
  }

  /** Whether their times are the Kafka timestamps of their records. */
  boolean areTimedByKafka() {
    return bytes.getInt(TIMED_BY_KAFKA) != 0;
  }

  long oldestMillis() {
    return bytes.getLong(OLDEST);
  }

  long newestMillis() {
    return bytes.getLong(NEWEST);
  }

  /** The newest Kafka timestamp of their records, or 0 if those have none. */
  long newestArrival() {
    return bytes.getLong(ARRIVAL);
  }

  long high(int index) {
    return bytes.getLong(HEADER + index * HASH_BYTES);
  }

  long low(int index) {
    return bytes.getLong(HEADER + index * HASH_BYTES + Long.BYTES);
  }

  private int endOfHashes() {
    return HEADER + size() * HASH_BYTES;
  }

  /** Collects the sales of one minute. */
  public static final class Builder {
    private final int partition;
    private final boolean timedByKafka;
    private final SaleDetails.Writer details = new SaleDetails.Writer();
    private final BitSet shops = new BitSet();
    private ByteBuffer hashes = ByteBuffer.allocate(2 * HASH_BYTES);
    private int lateSales;
    private int retractions;
    private long oldest = Long.MAX_VALUE;
    private long newest;
    private long newestArrival;

    public Builder(int partition, boolean timedByKafka) {
      this.timedByKafka = timedByKafka;
      this.partition = partition;
    }

    /** {@code arrival} is the Kafka timestamp of the record. */
    public void add(Sale sale, Fingerprint fingerprint, Place place, long arrival, boolean late) {
      if (!hashes.hasRemaining()) {
        hashes = ByteBuffer.allocate(2 * hashes.capacity()).put(hashes.flip());
      }
      hashes.putLong(fingerprint.high()).putLong(fingerprint.low());
      long millis = sale.transactionTimestamp().toEpochMilli();
      details.add(sale, fingerprint, place, (int) (millis % MINUTE), late);
      shops.set(sale.shopId().hashCode() & (SHOP_BITS - 1));
      lateSales += late ? 1 : 0;
      retractions += sale.retraction() ? 1 : 0;
      oldest = Math.min(oldest, millis);
      newest = Math.max(newest, millis);
      newestArrival = Math.max(newestArrival, arrival);
    }

    public Fingerprints build() {
      byte[] ofShops = shops.toByteArray();
      ByteBuffer rest = details.written();
      return new Fingerprints(
          ByteBuffer.allocate(HEADER + hashes.position() + ofShops.length + rest.remaining())
              .putInt(partition)
              .putInt(hashes.position() / HASH_BYTES)
              .putInt(lateSales)
              .putInt(retractions)
              .putInt(ofShops.length)
              .putLong(oldest)
              .putLong(newest)
              .putLong(newestArrival)
              .putInt(timedByKafka ? 1 : 0)
              .put(hashes.array(), 0, hashes.position())
              .put(ofShops)
              .put(rest)
              .array());
    }
  }
}
