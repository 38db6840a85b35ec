package dev.shopwindow.consumer.store.internal.storage;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;

/** What a stored JSON file of any version has. */
public record FormatVersion(int formatVersion) {
  /** Refuses a folder whose file is of a newer format. A damaged file is the caller's to judge. */
  public static void requireReadable(byte[] file, int newestKnown, Storage folder) {
    int version = Json.read(file, FormatVersion.class).map(FormatVersion::formatVersion).orElse(0);
    if (version > newestKnown) {
      throw Failure.of(
          "%s has format version %d, and this Shopwindow reads up to %d.%nUse a newer Shopwindow."
              .formatted(folder, version, newestKnown));
    }
  }
}
