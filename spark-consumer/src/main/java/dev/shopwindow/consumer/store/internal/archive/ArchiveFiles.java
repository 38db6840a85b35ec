package dev.shopwindow.consumer.store.internal.archive;

import com.google.common.collect.Iterables;
import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Commits files to the archive, with no need for an atomic rename. Other tools read every file
 * named *.parquet, so a file waits under another name until the manifest counts it. Replacing the
 * manifest is the commit, and all after that can be done again.
 *
 * @param takings adds up a Parquet file, and throws if the file is damaged
 */
public record ArchiveFiles(
    Storage folder, IOFunction<Storage, @Nullable List<ArchivedSum>> takings) {
  public static final String MANIFEST = "_archive.json";
  public static final String DAY = "date=";
  public static final String PARQUET = ".parquet";
  private static final String PENDING = "_pending";
  private static final Pattern PENDING_NAME =
      Pattern.compile(
          "(?<date>date=[^_]+)_(?<file>sales-(?<step>\\d{1,18})-\\d+)(_from-(?<from>\\d{1,18}))?");
  private static final Pattern NAME = Pattern.compile("sales-(\\d{1,18})-\\d+\\.parquet");

  public ArchiveFiles(Storage folder) {
    this(folder, ParquetTakings::of);
  }

  /**
   * A file that waits for its name.
   *
   * @param from it replaces its day's files from this step up to its own
   */
  record Pending(Storage file, String day, String name, long step, long from) {
    boolean replaces(String other) {
      return stepOf(other) >= from && stepOf(other) < step;
    }
  }

  /** Negative for a file that someone else has put there. */
  static long stepOf(String file) {
    Matcher name = NAME.matcher(file);
    return name.matches() ? Long.parseLong(name.group(1)) : -1;
  }

  /** Whether Spark and other tools would take a file in a day's folder for sales. */
  static boolean isSeenByReaders(String file) {
    return file.matches("[^._].*\\.parquet");
  }

  /** Whether a crash has left files that the manifest counts without their names. */
  public boolean isUnsettled(Manifest manifest) {
    return pending().stream().anyMatch(file -> file.step() <= manifest.step());
  }

  /**
   * Takes in the files of the days in {@code draft}: all of them or, in a crash, none. Returns
   * their days.
   */
  public List<String> add(Storage draft, Manifest manifest) {
    boolean isFirst = manifest.step() <= 1 && days().isEmpty();
    List<String> parts = isFirst ? List.of() : adopt(() -> {});
    List<String> days = new ArchiveFiles(draft).days();
    List<ArchivedFile> added = new ArrayList<>();
    for (String day : days) {
      for (Storage file : parquetFilesIn(draft.resolve(day))) {
        added.add(takeIn(file, day, nameOf(manifest, added.size()), ""));
      }
    }
    commit(manifest, new ArchiveIndex(folder).write(parts, added, old -> false, manifest.step()));
    return days;
  }

  /** Puts the one file in {@code draft} in the place of a day's files from a step on. */
  public void replace(String day, long fromStep, Storage draft, Manifest manifest) {
    List<String> parts = adopt(() -> {});
    Storage file = Iterables.getOnlyElement(parquetFilesIn(draft));
    ArchivedFile merged = takeIn(file, day, nameOf(manifest, 0), "_from-" + fromStep);
    Predicate<ArchivedFile> replaced =
        old -> old.day().equals(day) && stepOf(old.name()) >= fromStep;
    commit(
        manifest,
        new ArchiveIndex(folder).write(parts, List.of(merged), replaced, manifest.step()));
  }

  /**
   * Gives an archive of format 1 or 2 an index of its files as they are, which reads all of them.
   * Returns the names of the index's parts.
   */
  public List<String> adopt(Runnable onProgress) {
    ManifestFile root = ManifestFile.require(folder);
    List<String> parts = root.index();
    if (parts != null) {
      return parts;
    }
    ArchiveSnapshot found =
        new ArchiveReader(this, ArchiveReader.Depth.CONTENT, onProgress).readAll();
    return commitAll(root.manifest(), List.copyOf(found.requireWhole().sound().keySet()));
  }

  /** Looks up a day's files in the index as it is now. */
  public Function<String, List<ArchivedFile>> filesByDay() {
    List<String> parts = adopt(() -> {});
    ArchiveIndex index = new ArchiveIndex(folder);
    return day ->
        parts.stream()
            .filter(part -> ArchiveIndex.monthOfPart(part).equals(ArchiveIndex.monthOfDay(day)))
            .flatMap(part -> index.require(part).stream())
            .filter(file -> file.day().equals(day))
            .toList();
  }

  /**
   * Reads a file that the index does not know yet.
   *
   * @throws IOException if it is damaged, with a message that completes a sentence about the file
   */
  ArchivedFile describe(ArchivedFile file, Storage place) throws IOException {
    Checksum content = Checksum.of(place).orElseThrow(() -> new IOException(Damage.MISSING));
    try {
      return file.with(content, takings.apply(place));
    } catch (IOException | RuntimeException e) {
      // If the storage has gone away and the file is not to blame, then this throws.
      throw new IOException(
          Checksum.of(place).isEmpty()
              ? Damage.MISSING
              : "is not sound Parquet (" + Printable.cut(Causes.describe(e), 200) + ")",
          e);
    }
  }

  private ArchivedFile takeIn(Storage draft, String day, String name, String ending) {
    ArchivedFile file;
    try {
      file = describe(ArchivedFile.unread(day, name + PARQUET), draft);
    } catch (IOException e) {
      throw Failure.of(
          "The archive's draft %s %s.%nCheck that disk. Nothing is lost: the next start writes the draft anew."
              .formatted(draft, e.getMessage()),
          e);
    }
    takeIn(draft, folder.resolve(PENDING).resolve(day + "_" + name + ending));
    return file;
  }

  private static void takeIn(Storage draft, Storage pending) {
    if (draft instanceof LocalStorage && pending instanceof LocalStorage) {
      try {
        draft.moveTo(pending);
        return;
      } catch (Failure onAnotherDisk) {
        // If there is another cause, the copy meets it again.
      }
    }
    pending.copyFrom(draft);
  }

  private static String nameOf(Manifest manifest, int number) {
    return String.format(Locale.ROOT, "sales-%08d-%d", manifest.step(), number);
  }

  /** Makes the folder ready for the next step. */
  void open(Manifest manifest, boolean isNew) {
    folder.resolve(PENDING).createFolder();
    if (isNew) {
      commit(manifest, List.of());
    } else {
      settle(manifest);
    }
  }

  /** Commits an index that has these files and no others, and returns the names of its parts. */
  List<String> commitAll(Manifest manifest, List<ArchivedFile> files) {
    var parts = new ArchiveIndex(folder).write(List.of(), files, old -> false, manifest.step());
    commit(manifest, parts);
    return parts;
  }

  private void commit(Manifest manifest, List<String> parts) {
    ManifestFile.write(folder, manifest, parts);
    settle(manifest);
    new ArchiveIndex(folder).deleteAllBut(parts);
  }

  /** Puts the pending files that the manifest counts in their places, and deletes the others. */
  void settle(Manifest manifest) {
    for (Pending pending : pending()) {
      if (pending.step() > manifest.step()) {
        pending.file().delete();
        continue;
      }
      Storage day = folder.resolve(pending.day());
      day.createFolder();
      if (pending.from() < pending.step()) {
        // The old ones first: another tool may miss sales for a moment, and never sees one twice.
        day.list().stream().filter(pending::replaces).forEach(old -> day.resolve(old).delete());
      }
      pending.file().moveTo(day.resolve(pending.name()));
    }
  }

  List<Pending> pending() {
    Storage waiting = folder.resolve(PENDING);
    return waiting.list().stream()
        .map(PENDING_NAME::matcher)
        .filter(Matcher::matches)
        .map(
            name ->
                new Pending(
                    waiting.resolve(name.group()),
                    name.group("date"),
                    name.group("file") + PARQUET,
                    Long.parseLong(name.group("step")),
                    Long.parseLong(
                        Objects.requireNonNullElse(name.group("from"), name.group("step")))))
        .toList();
  }

  public List<String> days() {
    return folder.list().stream().filter(name -> name.startsWith(DAY)).sorted().toList();
  }

  private static List<Storage> parquetFilesIn(Storage folder) {
    return folder.list().stream()
        .filter(name -> name.endsWith(PARQUET))
        .sorted()
        .map(folder::resolve)
        .toList();
  }
}
