package dev.shopwindow.consumer.archive;

import com.google.common.collect.Maps;
import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.archive.internal.RowGroups;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.archive.ArchiveFiles;
import dev.shopwindow.consumer.store.internal.archive.ArchivedFile;
import dev.shopwindow.consumer.store.internal.archive.Damage;
import dev.shopwindow.consumer.store.internal.archive.SmallFiles;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.fs.FSError;

/**
 * Compaction: merges a day's small files into one, as a step of the archive. It runs on the
 * archive's own thread, and so takes none of Spark's task slots from the totals.
 */
final class Compactor {
  /** So that an old archive's many days never hold up its new sales. */
  private static final int DAYS_A_STEP = 4;

  private final RowGroups rowGroups;
  private final ArchiveFiles files;
  private final Storage drafts;
  private final Consumer<String> notices;
  private final Set<String> unchecked = new TreeSet<>();
  private final Set<String> unreadable = new HashSet<>();
  private final Set<ArchivedFile> damaged = new HashSet<>();
  private final AtomicLong work = new AtomicLong();
  private boolean knowsOldDays;

  Compactor(RowGroups rowGroups, ArchiveFiles files, Storage drafts, Consumer<String> notices) {
    this.rowGroups = rowGroups;
    this.files = files;
    this.drafts = drafts;
    this.notices = notices;
  }

  void noteNewFilesOf(List<String> days) {
    unchecked.addAll(days);
  }

  /** Grows while compaction makes progress, which the watchdog looks for. */
  long work() {
    return work.get();
  }

  /** Returns the manifest after the merges that were due. */
  Manifest compact(Manifest before) {
    if (!knowsOldDays) {
      unchecked.addAll(files.days());
      knowsOldDays = true;
    }
    unchecked.removeAll(unreadable);
    Manifest manifest = before;
    Function<String, List<ArchivedFile>> index = files.filesByDay();
    for (String day : List.copyOf(unchecked)) {
      if (manifest.step() - before.step() == DAYS_A_STEP) {
        break;
      }
      work.incrementAndGet();
      Map<String, ArchivedFile> byName = Maps.uniqueIndex(index.apply(day), ArchivedFile::name);
      // A damaged file is left alone as a large one is, so the files after it are still merged.
      SmallFiles small =
          SmallFiles.among(
              Maps.transformValues(
                  byName,
                  file ->
                      file.writtenOff() || damaged.contains(file) ? Long.MAX_VALUE : file.bytes()));
      if (small.areDueAt(before.step())) {
        manifest = merge(day, small, byName, manifest);
      } else if (!small.areSeveral()) {
        unchecked.remove(day);
      }
    }
    return manifest;
  }

  private Manifest merge(
      String day, SmallFiles small, Map<String, ArchivedFile> byName, Manifest before) {
    Storage draft = drafts.resolve(UUID.randomUUID().toString());
    // With copies, a store that is away is not mistaken for a file that cannot be merged.
    Storage copies = draft.resolve("small");
    copies.createFolder();
    for (String name : small.names()) {
      if (!copyIfSound(Objects.requireNonNull(byName.get(name)), copies.resolve(name))) {
        return before;
      }
      work.incrementAndGet();
    }
    Storage merged = draft.resolve("merged").resolve("all" + ArchiveFiles.PARQUET);
    try {
      rowGroups.merge(
          small.names().stream().map(copies::resolve).toList(), merged, work::incrementAndGet);
    } catch (IOException | RuntimeException | FSError e) {
      unreadable.add(day);
      notices.accept(
          "The files of %s stay as they are, since they cannot be merged: %s"
              .formatted(files.folder().resolve(day), Printable.cut(Causes.describe(e), 200)));
      return before;
    }
    Manifest next = before.withNextStep();
    files.replace(day, small.firstStep(), draft.resolve("merged"), next);
    drafts.deleteAllQuietly();
    return next;
  }

  /** A merge would give a damaged file's sales a new checksum, and so hide the damage for good. */
  private boolean copyIfSound(ArchivedFile file, Storage copy) {
    Storage original = file.in(files.folder());
    if (original.exists()) {
      copy.copyFrom(original);
    }
    Optional<Damage> damage = file.damageIn(copy, files.folder());
    if (damage.isPresent()) {
      damaged.add(file);
      notices.accept(Damage.refusal(List.of(damage.get())).getMessage());
    }
    return damage.isEmpty();
  }
}
