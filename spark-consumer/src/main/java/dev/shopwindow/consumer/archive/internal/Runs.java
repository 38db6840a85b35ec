package dev.shopwindow.consumer.archive.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.values.bitpacking.BytePacker;
import org.apache.parquet.column.values.bitpacking.Packer;

/**
 * Parquet's encoding of definition levels and dictionary ids, as runs that either repeat one number
 * or pack groups of eight. Parquet's own classes take one number at a time, and whole arrays are
 * several times as fast.
 */
final class Runs {
  private static final int GROUP = 8;

  /** Parquet's own writer puts no more into a run, so every reader accepts this many. */
  private static final int GROUPS_A_RUN = 63;

  private Runs() {}

  /** Reads this many numbers, each of {@code width} bits. */
  static int[] decode(ByteBufferInputStream bytes, int width, int count) throws IOException {
    BytePacker packer = Packer.LITTLE_ENDIAN.newBytePacker(width);
    int[] numbers = new int[count + GROUP];
    int next = 0;
    while (next < count) {
      // The lowest bit says whether the run is packed, and the others give its length.
      int header = BytesUtils.readUnsignedVarInt(bytes);
      int length = header >>> 1;
      if (header % 2 == 0) {
        int repeated = BytesUtils.readIntLittleEndianPaddedOnBitWidth(bytes, width);
        Arrays.fill(numbers, next, next + length, repeated);
        next += length;
      } else {
        ByteBuffer packed = bytes.slice(length * width);
        for (int group = 0; group < length; group++) {
          packer.unpack8Values(packed, packed.position() + group * width, numbers, next);
          next += GROUP;
        }
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  /** The numbers but for those at the {@code dropped} positions. */
  static int[] without(BitSet dropped, int[] numbers) {
    int[] kept = new int[numbers.length - dropped.cardinality()];
    int from = 0;
    int to = 0;
    for (int gap = dropped.nextSetBit(0); gap >= 0; gap = dropped.nextSetBit(from)) {
      System.arraycopy(numbers, from, kept, to, gap - from);
      to += gap - from;
      from = gap + 1;
    }
    System.arraycopy(numbers, from, kept, to, numbers.length - from);
    return kept;
  }

  static boolean areAllEqual(int[] numbers) {
    return numbers.length == 0
        || Arrays.equals(numbers, 1, numbers.length, numbers, 0, numbers.length - 1);
  }

  /** Numbers that differ are all packed. The page's compression finds what repeats among them. */
  static byte[] encode(int[] numbers, int width) throws IOException {
    var bytes = new ByteArrayOutputStream();
    if (numbers.length > 0 && areAllEqual(numbers)) {
      BytesUtils.writeUnsignedVarInt(numbers.length << 1, bytes);
      BytesUtils.writeIntLittleEndianPaddedOnBitWidth(bytes, numbers[0], width);
      return bytes.toByteArray();
    }
    BytePacker packer = Packer.LITTLE_ENDIAN.newBytePacker(width);
    int groups = (numbers.length + GROUP - 1) / GROUP;
    int[] padded = Arrays.copyOf(numbers, groups * GROUP);
    byte[] packed = new byte[GROUPS_A_RUN * width];
    for (int first = 0; first < groups; first += GROUPS_A_RUN) {
      int length = Math.min(GROUPS_A_RUN, groups - first);
      for (int group = 0; group < length; group++) {
        packer.pack8Values(padded, (first + group) * GROUP, packed, group * width);
      }
      BytesUtils.writeUnsignedVarInt((length << 1) | 1, bytes);
      bytes.write(packed, 0, length * width);
    }
    return bytes.toByteArray();
  }
}
