package dev.shopwindow.consumer.store.internal.archive;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.consumer.store.internal.remote.HadoopStorage;
import dev.shopwindow.consumer.store.internal.remote.StorageFault;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** The length and the CRC-32C of a file. A CRC finds every flipped bit, at the speed of a disk. */
record Checksum(long bytes, String value) {
  static String of(byte[] content) {
    CRC32C crc = new CRC32C();
    crc.update(content);
    return inHex(crc);
  }

  /** Nothing if the file does not exist. */
  static Optional<Checksum> of(Storage file) {
    CRC32C crc = new CRC32C();
    try (InputStream in = new CheckedInputStream(file.open(), crc)) {
      long bytes = in.transferTo(OutputStream.nullOutputStream());
      return Optional.of(new Checksum(bytes, inHex(crc)));
    } catch (IOException | RuntimeException e) {
      if (!file.exists()) {
        return Optional.empty();
      }
      throw Causes.find(e, Failure.class).orElseGet(() -> cannotRead(file, e));
    }
  }

  private static Failure cannotRead(Storage file, Exception cause) {
    return file instanceof HadoopStorage remote
        ? StorageFault.explain(remote, cause)
        : Failure.of(
            "Cannot read %s (%s). Make it readable, or delete it if the disk has lost it."
                .formatted(file, Causes.describe(cause)),
            cause);
  }

  private static String inHex(CRC32C crc) {
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
