package dev.shopwindow.consumer.store.internal.archive;

import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The files that hold each of the archive's sales once, as of one manifest, whatever its writer is
 * in the middle of.
 */
public record ArchiveSnapshot(List<String> files) {
  /** Nothing if there is no archive. */
  public static Optional<ArchiveSnapshot> of(StoredArchive archive, Predicate<LocalDate> wanted) {
    Optional<Manifest> manifest = archive.manifest();
    while (manifest.isPresent()) {
      List<String> files = filesOf(archive.files(), manifest.get().step(), wanted);
      Optional<Manifest> after = archive.manifest();
      if (after.equals(manifest)) {
        return Optional.of(new ArchiveSnapshot(files));
      }
      manifest = after;
    }
    return Optional.empty();
  }

  private static List<String> filesOf(
      ArchiveFiles archive, long step, Predicate<LocalDate> wanted) {
    // Before the days, since that is the way that files move.
    List<ArchiveFiles.Pending> counted =
        archive.pending().stream().filter(file -> file.step() <= step).toList();
    Set<String> days = new TreeSet<>(archive.days());
    counted.forEach(file -> days.add(file.day()));
    days.removeIf(day -> !mayBeWanted(day, wanted));
    List<String> files = new ArrayList<>();
    for (String day : days) {
      Storage folder = archive.folder().resolve(day);
      Map<String, Storage> byName = new TreeMap<>();
      folder.list().stream()
          .filter(name -> name.matches("[^._].*\\.parquet") && ArchiveFiles.stepOf(name) <= step)
          .forEach(name -> byName.put(name, folder.resolve(name)));
      for (ArchiveFiles.Pending pending : counted) {
        if (pending.day().equals(day)) {
          byName.keySet().removeIf(pending::replaces);
          byName.putIfAbsent(pending.name(), pending.file());
        }
      }
      byName.values().forEach(file -> files.add(file.location()));
    }
    return files;
  }

  private static boolean mayBeWanted(String day, Predicate<LocalDate> wanted) {
    try {
      return wanted.test(LocalDate.parse(day.substring(ArchiveFiles.DAY.length())));
    } catch (DateTimeException renamed) {
      return true;
    }
  }
}
