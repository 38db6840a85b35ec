package dev.shopwindow.consumer.store.internal.storage;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * The zip in which Spark stores a version of a RocksDB store. Spark zips whatever files the working
 * copy still has. RocksDB refuses the loss of any of them but CURRENT, without which it begins an
 * empty store.
 */
public final class RocksDbSnapshot {
  private RocksDbSnapshot() {}

  public static boolean isOne(String fileName) {
    return fileName.matches("\\d+\\.zip");
  }

  /** Whether a snapshot would be loaded as an empty store. This closes the stream. */
  public static boolean isEmpty(InputStream snapshot) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(snapshot)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().equals("CURRENT")) {
          return false;
        }
      }
    }
    return true;
  }
}
