package dev.shopwindow.common.sale.internal.fields;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes that are expected in a record, and compared eight at a time. */
final class Literal {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private final int length;

  Literal(byte[] expected) {
    this.length = expected.length;
    this.bytes = Arrays.copyOf(expected, Math.max(length, Long.BYTES));
  }

  static long wordAt(byte[] bytes, int at) {
    return (long) WORD.get(bytes, at);
  }

  int length() {
    return length;
  }

  boolean isAt(byte[] record, int at) {
    if (at + bytes.length > record.length) {
      return at + length <= record.length
          && Arrays.equals(record, at, at + length, bytes, 0, length);
    }
    int last = bytes.length - Long.BYTES;
    // The shift drops what follows a short one.
    long difference =
        (wordAt(record, at + last) ^ wordAt(bytes, last)) << (Byte.SIZE * (bytes.length - length));
    if (last > 0) {
      difference |= wordAt(record, at) ^ wordAt(bytes, 0);
    }
    for (int i = Long.BYTES; i < last; i += Long.BYTES) {
      difference |= wordAt(record, at + i) ^ wordAt(bytes, i);
    }
    return difference == 0;
  }
}
