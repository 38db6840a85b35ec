package dev.shopwindow.consumer.store.internal.archive;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.storage.FormatVersion;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The archive's _archive.json. It ends in a checksum of itself and names the parts of the index,
 * which have the checksums of the Parquet files. So this one file vouches for every byte.
 *
 * @param index the parts' names, or null in formats 1 and 2, which have no index
 */
record ManifestFile(@JsonUnwrapped Manifest manifest, @Nullable List<String> index) {
  private static final int FIRST_WITH_INDEX = 3;

  /** What the file has beside the fields of a {@link Manifest}. */
  private record Additions(@Nullable List<String> index) {}

  /** Nothing if the archive has no such file. A damaged one is refused. */
  static Optional<ManifestFile> in(Storage archive) {
    Storage file = archive.resolve(ArchiveFiles.MANIFEST);
    Optional<byte[]> bytes = file.exists() ? file.read() : Optional.empty();
    return bytes.map(
        content ->
            parse(content, archive)
                .orElseThrow(
                    () -> Damage.refusal(List.of(new Damage(file, Damage.CHANGED, null)))));
  }

  static ManifestFile require(Storage archive) {
    Damage missing = new Damage(archive.resolve(ArchiveFiles.MANIFEST), Damage.MISSING, null);
    return in(archive).orElseThrow(() -> Damage.refusal(List.of(missing)));
  }

  private static Optional<ManifestFile> parse(byte[] file, Storage archive) {
    // Before the version, since a flipped bit can make that a newer one.
    byte[] bytes = Seal.contentOf(file).orElse(null);
    if (bytes == null) {
      return Optional.empty();
    }
    boolean sealed = bytes.length < file.length;
    FormatVersion.requireReadable(bytes, Manifest.FORMAT_VERSION, archive);
    List<String> index = Json.read(bytes, Additions.class).map(Additions::index).orElse(null);
    return Json.read(bytes, Manifest.class)
        .filter(read -> sealed || (index == null && read.formatVersion() < FIRST_WITH_INDEX))
        .map(read -> new ManifestFile(read, index));
  }

  /** Replaces the file, which is the commit. */
  static void write(Storage archive, Manifest manifest, List<String> index) {
    Manifest current = manifest.withReplacedOffset(manifest.replacedOffset());
    Seal.write(archive.resolve(ArchiveFiles.MANIFEST), new ManifestFile(current, index));
  }
}
