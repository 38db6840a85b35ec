package dev.shopwindow.consumer.shard.internal;

import com.google.common.primitives.Longs;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The fingerprints of the sales that were read: a log of chunks, oldest first, and for each minute
 * of event time a list of its chunks. A duplicate has its original's time and shop, so a search
 * opens only the chunks of those, however many others there are. Where the time is Kafka's own, a
 * duplicate has another, so each such fingerprint has an entry of its own instead.
 *
 * <p>Each micro-batch has one of these. It {@linkplain #admit admits} its sales, in any order, and
 * only then {@linkplain #age forgets}, so a backlog meets all that was known before it.
 */
public final class SeenIds {
  private static final String BOUNDS = "ids";
  private static final String CLOCK = "ids|clock";

  private static final long NO_MINUTE = -1;
  private static final byte OF_ONE_FINGERPRINT = (byte) 0xFE;
  private static final int WORTH_A_LIST_OF_SHOPS = 500;

  /** The {@link IdClock} before the chunk's micro-batch, and the chunk's minute. */
  private static final int CHUNK_HEADER = 2 * Long.BYTES;

  /** A chunk's number, and the times of its oldest and newest sale. */
  private static final int LIST_ENTRY = 3 * Long.BYTES;

  /**
   * The chunks from {@code oldest} up to {@code next} exist. None is older than {@code readAt}.
   * Those before {@code firstOfFormat3}, or all if it is absent, have the fingerprints of format 2.
   */
  private record Bounds(long oldest, long next, long readAt, @Nullable Long firstOfFormat3) {}

  /**
   * What was found among some sales.
   *
   * @param reusedId the position of one whose id also came with other contents, or -1
   */
  public record Admission(BitSet duplicates, int reusedId) {}

  private final KeyValueStore store;
  private final IdClock clock;
  private final long firstNewChunk;
  private final long firstOfFormat3;
  private long newestArrival = -1;
  private Bounds bounds;

  public SeenIds(KeyValueStore store) {
    this.store = store;
    this.bounds = store.getJson(BOUNDS, Bounds.class).orElse(new Bounds(0, 0, 0, null));
    this.firstNewChunk = bounds.next();
    this.firstOfFormat3 = Objects.requireNonNullElse(bounds.firstOfFormat3(), bounds.next());
    this.clock = store.getJson(CLOCK, IdClock.class).orElseGet(this::firstClock);
  }

  /** Format 2 dated its chunks by the consumer's clock. The oldest of them counts as just read. */
  private IdClock firstClock() {
    return IdClock.startingAt(
        bounds.oldest() < bounds.next() ? chunk(bounds.oldest()).getLong() : bounds.readAt());
  }

  /** Says which of these sales are duplicates, and remembers the others. */
  public Admission admit(Fingerprints sales) {
    newestArrival = Math.max(newestArrival, sales.newestArrival());
    FingerprintIndex index = new FingerprintIndex(sales);
    if (sales.areTimedByKafka()) {
      admitOneByOne(sales, index.duplicates());
    } else {
      admitByMinute(sales, index);
    }
    return new Admission(index.duplicates(), index.reusedId());
  }

  private void admitOneByOne(Fingerprints sales, BitSet duplicates) {
    for (int sale = duplicates.nextClearBit(0);
        sale < sales.size();
        sale = duplicates.nextClearBit(sale + 1)) {
      byte[] key = keyOf(sales.high(sale), sales.low(sale));
      if (store.get(key).isPresent()) {
        duplicates.set(sale);
      } else {
        store.put(key, new byte[] {1});
      }
    }
    if (duplicates.cardinality() < sales.size()) {
      addChunk(sales, duplicates, NO_MINUTE);
    }
  }

  private void admitByMinute(Fingerprints sales, FingerprintIndex index) {
    BitSet shops = sales.shops();
    ByteBuffer list = ByteBuffer.wrap(listOf(sales.minute()));
    while (list.hasRemaining()) {
      long number = list.getLong();
      long oldest = list.getLong();
      long newest = list.getLong();
      if (oldest <= sales.newestMillis()
          && newest >= sales.oldestMillis()
          && mayShareAShop(number, sales.size(), shops)) {
        ByteBuffer chunk = chunk(number).position(CHUNK_HEADER);
        while (chunk.hasRemaining()) {
          long high = chunk.getLong();
          if (number < firstOfFormat3) {
            index.wasSeen(chunk.getLong());
          } else {
            index.wasSeen(high, chunk.getLong());
          }
        }
      }
    }
    if (index.duplicates().cardinality() < sales.size()) {
      remember(sales, index.duplicates(), list.rewind());
    }
  }

  /** Ends the micro-batch, and forgets what is now older than {@code memory}. */
  public void age(Instant plannedAt, Duration memory) {
    if (newestArrival < 0) {
      return;
    }
    IdClock now = clock.after(newestArrival, plannedAt);
    store.putJson(CLOCK, now);

    if (firstNewChunk < bounds.next()) {
      // Chunks are forgotten in their order, so this holds all those of the micro-batch back.
      store.put(readAtKey(firstNewChunk), Longs.toByteArray(now.millis()));
    }
    forgetBefore(now.millis() - memory.toMillis());
  }

  /** Few sales are not worth the question, and a small chunk has no list of its shops. */
  private boolean mayShareAShop(long chunk, int sales, BitSet shopsOfSales) {
    return sales < WORTH_A_LIST_OF_SHOPS
        || store
            .get(shopsKey(chunk))
            .map(shops -> BitSet.valueOf(shops).intersects(shopsOfSales))
            .orElse(true);
  }

  private void remember(Fingerprints sales, BitSet duplicates, ByteBuffer list) {
    if (sales.size() - duplicates.cardinality() >= WORTH_A_LIST_OF_SHOPS) {
      store.put(shopsKey(bounds.next()), sales.shops().toByteArray());
    }
    ByteBuffer longer = ByteBuffer.allocate(list.capacity() + LIST_ENTRY).put(list);
    longer.putLong(bounds.next()).putLong(sales.oldestMillis()).putLong(sales.newestMillis());
    store.put(listKey(sales.minute()), longer.array());
    addChunk(sales, duplicates, sales.minute());
  }

  private void addChunk(Fingerprints sales, BitSet duplicates, long minute) {
    int kept = sales.size() - duplicates.cardinality();
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_HEADER + kept * 2 * Long.BYTES);
    chunk.putLong(clock.millis()).putLong(minute);
    if (duplicates.isEmpty()) {
      chunk.put(sales.hashes());
    } else {
      for (int sale = duplicates.nextClearBit(0);
          sale < sales.size();
          sale = duplicates.nextClearBit(sale + 1)) {
        chunk.putLong(sales.high(sale)).putLong(sales.low(sale));
      }
    }
    store.put(chunkKey(bounds.next()), chunk.array());
    moveTo(new Bounds(bounds.oldest(), bounds.next() + 1, bounds.readAt(), firstOfFormat3));
  }

  private void forgetBefore(long limit) {
    while (bounds.oldest() < bounds.next() && bounds.readAt() < limit) {
      ByteBuffer chunk = chunk(bounds.oldest());
      long readAt =
          store.get(readAtKey(bounds.oldest())).map(Longs::fromByteArray).orElse(chunk.getLong(0));
      boolean expired = readAt < limit;
      if (expired) {
        store.remove(chunkKey(bounds.oldest()));
        store.remove(shopsKey(bounds.oldest()));
        store.remove(readAtKey(bounds.oldest()));
        dropFromIndex(chunk);
      }
      moveTo(
          new Bounds(bounds.oldest() + (expired ? 1 : 0), bounds.next(), readAt, firstOfFormat3));
    }
  }

  private void dropFromIndex(ByteBuffer chunk) {
    long minute = chunk.getLong(Long.BYTES);
    if (minute != NO_MINUTE) {
      dropFirstOfList(minute);
      return;
    }
    for (chunk.position(CHUNK_HEADER); chunk.hasRemaining(); ) {
      store.remove(keyOf(chunk.getLong(), chunk.getLong()));
    }
  }

  /** The oldest chunk of all is also the oldest of its minute. */
  private void dropFirstOfList(long minute) {
    byte[] list = listOf(minute);
    if (list.length == LIST_ENTRY) {
      store.remove(listKey(minute));
    } else {
      store.put(listKey(minute), Arrays.copyOfRange(list, LIST_ENTRY, list.length));
    }
  }

  private void moveTo(Bounds next) {
    bounds = next;
    store.putJson(BOUNDS, next);
  }

  private ByteBuffer chunk(long number) {
    return ByteBuffer.wrap(store.get(chunkKey(number)).orElseThrow());
  }

  private byte[] listOf(long minute) {
    return store.get(listKey(minute)).orElse(new byte[0]);
  }

  /** Keys that only grow spare RocksDB the rewriting of old files. */
  private static String chunkKey(long number) {
    return "chunk|" + HexFormat.of().toHexDigits(number);
  }

  private static String shopsKey(long number) {
    return chunkKey(number) + "|shops";
  }

  private static String readAtKey(long number) {
    return chunkKey(number) + "|readAt";
  }

  private static byte[] keyOf(long high, long low) {
    return ByteBuffer.allocate(1 + 2 * Long.BYTES)
        .put(OF_ONE_FINGERPRINT)
        .putLong(high)
        .putLong(low)
        .array();
  }

  private static String listKey(long minute) {
    return "minute|" + minute;
  }
}
