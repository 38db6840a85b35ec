package dev.shopwindow.consumer.store.internal.archive;

import com.google.common.collect.Sets;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the archive's files against its index, and needs no lock for that. The consumer may commit
 * and merge meanwhile, so a finding counts only when a second pass, which begins with the manifest
 * as it is then, has it too. A pass repeats no work on the days that have not changed.
 */
public final class ArchiveReader {
  /** How much is checked of each file. */
  public enum Depth {
    SIZE,
    CONTENT
  }

  private final ArchiveFiles archive;
  private final Depth depth;
  private final Runnable onProgress;
  private final ArchiveIndex index;

  /** The files whose content was right, each with what is then known of it. */
  private final Map<ArchivedFile, ArchivedFile> verified = new HashMap<>();

  /** The files of each day that had no finding, and nothing waiting for its name. */
  private final Set<List<ArchivedFile>> soundDays = new HashSet<>();

  ArchiveReader(ArchiveFiles archive, Depth depth, Runnable onProgress) {
    this.archive = archive;
    this.depth = depth;
    this.onProgress = onProgress;
    this.index = new ArchiveIndex(archive.folder());
  }

  /** Checks the days from {@code first} to {@code last}. */
  public ArchiveSnapshot read(LocalDate first, LocalDate last) {
    Set<Object> suspects = Set.of();
    while (true) {
      ManifestFile root = ManifestFile.require(archive.folder());
      Pass pass = new Pass(root, first, last);
      pass.run();
      Set<Object> findings = new HashSet<>(pass.damage);
      // Without an index the files come from listings, which a commit leaves out of date.
      boolean steady = root.index() != null || root.equals(ManifestFile.require(archive.folder()));
      if (steady
          && suspects.containsAll(findings)
          && (pass.strays.isEmpty() || !suspects.isEmpty())) {
        pass.strays.retainAll(suspects);
        return new ArchiveSnapshot(
            root.manifest(), pass.sound, pass.damage, pass.writtenOff, pass.strays);
      }
      findings.addAll(pass.strays);
      suspects = findings;
    }
  }

  public ArchiveSnapshot readAll() {
    return read(LocalDate.MIN, LocalDate.MAX);
  }

  private final class Pass {
    private final ManifestFile root;
    private final LocalDate first;
    private final LocalDate last;
    private final List<ArchiveFiles.Pending> pending;
    private final Map<ArchivedFile, Storage> sound = new LinkedHashMap<>();
    private final List<Damage> damage = new ArrayList<>();
    private final List<ArchivedFile> writtenOff = new ArrayList<>();
    private final List<Storage> strays = new ArrayList<>();

    Pass(ManifestFile root, LocalDate first, LocalDate last) {
      this.root = root;
      this.first = first;
      this.last = last;
      // Before the days, since that is the way that files move.
      this.pending =
          archive.pending().stream().filter(file -> file.step() <= root.manifest().step()).toList();
    }

    void run() {
      Map<String, List<ArchivedFile>> days = new TreeMap<>();
      Stream.concat(archive.days().stream(), pending.stream().map(ArchiveFiles.Pending::day))
          .forEach(day -> days.put(day, new ArrayList<>()));
      for (String part : Objects.requireNonNullElse(root.index(), List.<String>of())) {
        String month = ArchiveIndex.monthOfPart(part);
        if (mayBeWanted(month + "-01", first.withDayOfMonth(1))) {
          Optional<List<ArchivedFile>> files = index.read(part);
          if (files.isEmpty()) {
            damage.add(index.damageTo(part));
            days.keySet().removeIf(day -> ArchiveIndex.monthOfDay(day).equals(month));
          }
          for (ArchivedFile file : files.orElse(List.of())) {
            days.computeIfAbsent(file.day(), day -> new ArrayList<>()).add(file);
          }
        }
      }
      days.forEach(
          (day, files) -> {
            if (mayBeWanted(day.substring(ArchiveFiles.DAY.length()), first)) {
              files.stream().filter(ArchivedFile::writtenOff).forEach(writtenOff::add);
              checkDay(day, files.stream().filter(file -> !file.writtenOff()).toList());
            }
          });
    }

    private boolean mayBeWanted(String date, LocalDate from) {
      try {
        return !LocalDate.parse(date).isBefore(from) && !LocalDate.parse(date).isAfter(last);
      } catch (DateTimeException renamed) {
        return true;
      }
    }

    private void checkDay(String day, List<ArchivedFile> indexed) {
      if (soundDays.contains(indexed)) {
        indexed.forEach(file -> sound.put(file, file.in(archive.folder())));
        return;
      }
      onProgress.run();
      Map<String, Long> sizes = new TreeMap<>(archive.folder().resolve(day).sizes());
      sizes.keySet().removeIf(name -> !ArchiveFiles.isSeenByReaders(name));
      Map<String, Storage> waiting = new HashMap<>();
      for (ArchiveFiles.Pending file : pending) {
        if (file.day().equals(day)) {
          sizes.keySet().removeIf(file::replaces);
          waiting.put(file.name(), file.file());
        }
      }
      Set<String> present = new TreeSet<>(Sets.union(sizes.keySet(), waiting.keySet()));
      List<ArchivedFile> files =
          root.index() != null
              ? indexed
              : present.stream().map(name -> ArchivedFile.unread(day, name)).toList();
      int findings = damage.size() + strays.size();
      for (ArchivedFile file : files) {
        check(file, sizes.get(file.name()), waiting.get(file.name()));
        present.remove(file.name());
      }
      present.stream()
          .filter(sizes::containsKey)
          .forEach(name -> strays.add(archive.folder().resolve(day).resolve(name)));
      if (!indexed.isEmpty() && waiting.isEmpty() && findings == damage.size() + strays.size()) {
        soundDays.add(indexed);
      }
    }

    private void check(ArchivedFile file, @Nullable Long size, @Nullable Storage waiting) {
      Storage named = file.in(archive.folder());
      Storage place = size == null && waiting != null ? waiting : named;
      Optional<String> fault = faultOf(file, place, size);
      if (fault.isPresent() && !place.equals(named) && !place.exists()) {
        // It has got its name meanwhile.
        place = named;
        fault = faultOf(file, place, null);
      }
      if (fault.isPresent()) {
        damage.add(new Damage(place, fault.get(), file));
      } else {
        sound.put(verified.getOrDefault(file, file), place);
      }
    }

    private Optional<String> faultOf(ArchivedFile file, Storage place, @Nullable Long size) {
      if (file.checksum() == null) {
        return faultOfUnread(file, place);
      }
      if (size != null && (depth == Depth.SIZE || verified.containsKey(file))) {
        return file.faultOfSize(size);
      }
      onProgress.run();
      Optional<String> fault = file.faultOf(place);
      if (fault.isEmpty()) {
        verified.put(file, file);
      }
      return fault;
    }

    /** A file of format 1 or 2 has only Parquet's own checksums. */
    private Optional<String> faultOfUnread(ArchivedFile file, Storage place) {
      if (ArchiveFiles.stepOf(file.name()) > root.manifest().step()) {
        return Optional.of("is newer than " + ArchiveFiles.MANIFEST);
      }
      onProgress.run();
      try {
        if (!verified.containsKey(file)) {
          verified.put(file, archive.describe(file, place));
        }
        return Optional.empty();
      } catch (IOException e) {
        return Optional.of(String.valueOf(e.getMessage()));
      }
    }
  }
}
