package dev.shopwindow.consumer.shard.internal;

import java.nio.ByteBuffer;

/** Numbers with seven bits to a byte and the sign in the lowest bit, as in Avro and Protobuf. */
final class Varints {
  static final int MAX_BYTES = 10;

  private Varints() {}

  static void putVarint(long number, ByteBuffer bytes) {
    long rest = (number << 1) ^ (number >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes.put((byte) (rest | 0x80));
    }
    bytes.put((byte) rest);
  }

  static long getVarint(ByteBuffer bytes) {
    long bits = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      bits |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
  }

  /** The same bytes, in a larger buffer if this one has less room left. */
  static ByteBuffer withRoomFor(int room, ByteBuffer bytes) {
    return bytes.remaining() >= room
        ? bytes
        : ByteBuffer.allocate(2 * bytes.capacity() + room).put(bytes.flip());
  }
}
