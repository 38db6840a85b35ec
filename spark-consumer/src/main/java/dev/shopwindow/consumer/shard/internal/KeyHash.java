package dev.shopwindow.consumer.shard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A 128-bit hash of a sale's key, under which its state is stored. Hashes sort as the store sorts
 * them, so a micro-batch passes through the store once, from its start to its end.
 */
record KeyHash(long high, long low) implements Comparable<KeyHash> {
  static final int BYTES = 2 * Long.BYTES;

  /** No text in UTF-8 begins with this byte, so no other entry of the store does. */
  private static final byte PREFIX = (byte) 0xFF;

  /** Checkpoints hold these, so the function must never change. */
  static KeyHash of(String key) {
    return readFrom(
        ByteBuffer.wrap(Hashing.murmur3_128().hashBytes(key.getBytes(UTF_8)).asBytes()));
  }

  /** The first byte, from 0 to 255. */
  int bucket() {
    return (int) (high >>> (Long.SIZE - Byte.SIZE));
  }

  /** Spark pads a key to whole words, so the prefix takes the place of the last byte. */
  byte[] inTheStore() {
    return Arrays.copyOf(
        ByteBuffer.allocate(1 + BYTES).put(PREFIX).putLong(high).putLong(low).array(), BYTES);
  }

  void writeTo(ByteBuffer bytes) {
    bytes.putLong(high).putLong(low);
  }

  static KeyHash readFrom(ByteBuffer bytes) {
    return new KeyHash(bytes.getLong(), bytes.getLong());
  }

  @Override
  public int compareTo(KeyHash other) {
    return high != other.high
        ? Long.compareUnsigned(high, other.high)
        : Long.compareUnsigned(low, other.low);
  }
}
