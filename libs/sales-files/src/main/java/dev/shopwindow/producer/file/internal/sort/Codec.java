package dev.shopwindow.producer.file.internal.sort;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How values of one type go to a temporary file, and come back equal. */
public interface Codec<T> {
  void write(T value, DataOutput out) throws IOException;

  T read(DataInput in) throws IOException;

  /** About how many bytes of the heap the value takes, and rather too many than too few. */
  long heapBytes(T value);

  static long heapBytesOf(@Nullable String text) {
    return text == null ? 0 : 48 + 2L * text.length();
  }

  static void writeText(String text, DataOutput out) throws IOException {
    // writeUTF takes at most 65,535 bytes, and a character may need three.
    int most = 20_000;
    int from = 0;
    for (; text.length() - from > most; from += most) {
      out.writeBoolean(true);
      out.writeUTF(text.substring(from, from + most));
    }
    out.writeBoolean(false);
    out.writeUTF(text.substring(from));
  }

  static String readText(DataInput in) throws IOException {
    String start = "";
    while (in.readBoolean()) {
      start = start.concat(in.readUTF());
    }
    return start.concat(in.readUTF());
  }

  static void writeTextOrNull(@Nullable String text, DataOutput out) throws IOException {
    out.writeBoolean(text != null);
    if (text != null) {
      writeText(text, out);
    }
  }

  static @Nullable String readTextOrNull(DataInput in) throws IOException {
    return in.readBoolean() ? readText(in) : null;
  }

  static void writeDecimal(BigDecimal number, DataOutput out) throws IOException {
    writeText(number.toString(), out);
  }

  static BigDecimal readDecimal(DataInput in) throws IOException {
    return new BigDecimal(readText(in));
  }

  static void writeDecimalOrNull(@Nullable BigDecimal number, DataOutput out) throws IOException {
    writeTextOrNull(number == null ? null : number.toString(), out);
  }

  static @Nullable BigDecimal readDecimalOrNull(DataInput in) throws IOException {
    return in.readBoolean() ? readDecimal(in) : null;
  }

  static void writeTime(Instant time, DataOutput out) throws IOException {
    out.writeLong(time.getEpochSecond());
    out.writeInt(time.getNano());
  }

  static Instant readTime(DataInput in) throws IOException {
    return Instant.ofEpochSecond(in.readLong(), in.readInt());
  }
}
