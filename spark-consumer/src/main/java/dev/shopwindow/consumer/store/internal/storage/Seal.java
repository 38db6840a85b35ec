package dev.shopwindow.consumer.store.internal.storage;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.util.RawValue;
import com.google.common.primitives.Bytes;
import dev.shopwindow.common.result.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;

/**
 * The checksum at the end of each file that a start relies on: a line such as {@code
 * {"crc32c":"0a1b2c3d"}}. A file that is one JSON object has it as its last field instead, and so
 * stays one for other programs. Being part of the file, it needs no second write or sync, and
 * cannot be lost by itself. Formats 1 and 2 wrote none, so a file without one is taken as it is.
 */
public final class Seal {
  private static final String AS_A_LINE = "\n{";
  private static final String AS_A_FIELD = ",";
  private static final byte[] EXAMPLE = of(AS_A_LINE, new CRC32C());

  /** The bytes that a seal adds to a file as a line. */
  public static final int LENGTH = EXAMPLE.length;

  /** A seal is still known as one with so many wrong bytes, or damage could hide it. */
  private static final int TOLERATED_BYTES = 3;

  private Seal() {}

  /** Replaces a file with a value's JSON. */
  public static void write(Storage file, Object value) {
    String json = Json.write(value);
    if (json.startsWith("{\"")) {
      write(file, json.substring(0, json.length() - 1), AS_A_FIELD);
    } else {
      writeText(file, json);
    }
  }

  /** Replaces a file with a text. */
  public static void writeText(Storage file, String text) {
    write(file, text, AS_A_LINE);
  }

  private static void write(Storage file, String text, String shape) {
    String seal = new String(of(shape, checksumOf(text.getBytes(UTF_8))), US_ASCII);
    file.write(line -> line.accept(new RawValue(text + seal.stripTrailing())));
  }

  /** The value in a file, or nothing if the file is missing or damaged. */
  public static <T> Optional<T> read(Storage file, Class<T> type) {
    return read(file).flatMap(bytes -> Json.read(bytes, type));
  }

  /** The content of a file without its seal, or nothing if the file is missing or damaged. */
  public static Optional<byte[]> read(Storage file) {
    return file.read().flatMap(Seal::contentOf);
  }

  /** The same for bytes that were read. They are returned as they are if they have no seal. */
  public static Optional<byte[]> contentOf(byte[] file) {
    byte[] end = Arrays.copyOfRange(file, Math.max(0, file.length - LENGTH), file.length);
    if (!isSeal(end)) {
      return Optional.of(file);
    }
    byte[] content = Arrays.copyOf(file, file.length - LENGTH);
    if (fits(end, checksumOf(content))) {
      return Optional.of(content);
    }
    // As a field, the seal is one byte shorter.
    byte[] fields = Arrays.copyOf(file, content.length + 1);
    return Arrays.equals(file, Bytes.concat(fields, of(AS_A_FIELD, checksumOf(fields))))
        ? Optional.of(Bytes.concat(fields, new byte[] {'}'}))
        : Optional.empty();
  }

  /** A stream that adds the seal when it is closed. */
  public static OutputStream sealing(OutputStream file) {
    return new CheckedOutputStream(file, new CRC32C()) {
      private boolean sealed;

      @Override
      public void close() throws IOException {
        try (file) {
          if (!sealed) {
            sealed = true;
            file.write(of(AS_A_LINE, getChecksum()));
          }
        }
      }
    };
  }

  /** Whether the last {@link #LENGTH} bytes of a file are a seal, whole or not. */
  static boolean isSeal(byte[] end) {
    return end.length == LENGTH
        && IntStream.range(AS_A_LINE.length(), LENGTH)
                .filter(i -> EXAMPLE[i] != '0' && EXAMPLE[i] != end[i])
                .count()
            <= TOLERATED_BYTES;
  }

  static boolean fits(byte[] seal, Checksum ofTheContent) {
    return Arrays.equals(seal, of(AS_A_LINE, ofTheContent));
  }

  private static Checksum checksumOf(byte[] content) {
    Checksum checksum = new CRC32C();
    checksum.update(content);
    return checksum;
  }

  private static byte[] of(String shape, Checksum checksum) {
    String digits = HexFormat.of().toHexDigits((int) checksum.getValue());
    return (shape + "\"crc32c\":\"" + digits + "\"}\n").getBytes(US_ASCII);
  }
}
