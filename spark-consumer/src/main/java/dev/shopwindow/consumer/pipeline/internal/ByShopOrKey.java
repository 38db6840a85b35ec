package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.primitives.Bytes;
import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.shard.internal.KeyStates;
import dev.shopwindow.consumer.shard.internal.Shards;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Sends each summary to the shard that can judge it. A duplicate has the shop of its original, so
 * ids go by shop. A correction may name another shop, so states go by their key.
 */
record ByShopOrKey() implements Keying<Summary> {
  private static final ByShop SUMS = new ByShop();

  // A shard gets the three kinds in this order.
  private static final byte SALES = 0;
  private static final byte IDS = 1;
  private static final byte STATES = 2;

  /** A packed summary begins with its kind, its shard and its bucket. */
  private static final int HEADER = 1 + 2 * Integer.BYTES;

  @Override
  public int shardOf(Summary summary, Shards shards) {
    if (summary instanceof Summary.OfSales sales) {
      return SUMS.shardOf(sales.sum(), shards);
    }
    return summary instanceof Summary.OfIds ids
        ? ids.shard()
        : ((Summary.OfStates) summary).states().shard();
  }

  @Override
  public byte[] sortKey(Summary summary) {
    if (summary instanceof Summary.OfSales sales) {
      return Bytes.concat(new byte[] {SALES}, SUMS.sortKey(sales.sum()));
    }
    return summary instanceof Summary.OfStates keyed
        ? new byte[] {STATES, (byte) keyed.states().bucket()}
        : new byte[] {IDS};
  }

  @Override
  public byte[] pack(Summary summary) {
    if (summary instanceof Summary.OfSales sales) {
      return pack(SALES, 0, 0, SUMS.pack(sales.sum()));
    }
    if (summary instanceof Summary.OfIds ids) {
      return pack(IDS, ids.shard(), 0, ids.fingerprints().toBytes());
    }
    KeyStates states = ((Summary.OfStates) summary).states();
    return pack(STATES, states.shard(), states.bucket(), states.bytes());
  }

  private static byte[] pack(byte kind, int shard, int bucket, byte[] content) {
    return ByteBuffer.allocate(HEADER + content.length)
        .put(kind)
        .putInt(shard)
        .putInt(bucket)
        .put(content)
        .array();
  }

  @Override
  public Summary unpack(byte[] packed) {
    ByteBuffer header = ByteBuffer.wrap(packed);
    byte[] content = Arrays.copyOfRange(packed, HEADER, packed.length);
    return switch (header.get()) {
      case SALES -> new Summary.OfSales(SUMS.unpack(content));
      case IDS -> new Summary.OfIds(header.getInt(), new Fingerprints(content));
      default -> new Summary.OfStates(new KeyStates(header.getInt(), header.getInt(), content));
    };
  }
}
