package dev.shopwindow.consumer.store.internal.archive;

import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files that hold each of the archive's sales once, as of one manifest, whatever its writer is
 * in the middle of.
 *
 * @param sound the files that are as they were written, each with the place where it was found
 * @param writtenOff the files whose loss the user has accepted
 * @param strays Parquet files in the folders of the days that are no part of the archive
 */
public record ArchiveSnapshot(
    Manifest manifest,
    Map<ArchivedFile, Storage> sound,
    List<Damage> damage,
    List<ArchivedFile> writtenOff,
    List<Storage> strays) {

  public ArchiveSnapshot requireWhole() {
    if (!damage.isEmpty()) {
      throw Damage.refusal(damage);
    }
    return this;
  }

  /** As Spark is to be given them. */
  public List<String> files() {
    return sound.values().stream().map(Storage::location).toList();
  }

  public Optional<String> writtenOffInWords() {
    return writtenOff.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The archive lacks what was written off: " + ArchivedFile.inWords(writtenOff) + ".");
  }

  public Optional<String> straysInWords() {
    if (strays.isEmpty()) {
      return Optional.empty();
    }
    String more = strays.size() > 1 ? " and " + Figures.count(strays.size() - 1) + " more" : "";
    return Optional.of(
        "The archive's folder has %s that Shopwindow does not count, though other tools would. Move away %s%s."
            .formatted(
                Figures.count(strays.size(), "Parquet file"),
                Printable.of(strays.get(0).toString()),
                more));
  }
}
