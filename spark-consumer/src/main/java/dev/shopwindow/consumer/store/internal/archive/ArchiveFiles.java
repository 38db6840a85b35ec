package dev.shopwindow.consumer.store.internal.archive;

import com.google.common.collect.Iterables;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Commits files to the archive, with no need for an atomic rename. Other tools read every file
 * named *.parquet, so a file waits under another name until the manifest counts it. Replacing the
 * manifest is the commit, and all after that can be done again.
 */
public record ArchiveFiles(Storage folder) {
  public static final String MANIFEST = "_archive.json";
  public static final String DAY = "date=";
  public static final String PARQUET = ".parquet";
  private static final String PENDING = "_pending";
  private static final Pattern PENDING_NAME =
      Pattern.compile(
          "(?<date>date=[^_]+)_(?<file>sales-(?<step>\\d{1,18})-\\d+)(_from-(?<from>\\d{1,18}))?");
  private static final Pattern NAME = Pattern.compile("sales-(\\d{1,18})-\\d+\\.parquet");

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

  /** Whether a crash has left files that the manifest counts without their names. */
  public boolean isUnsettled(Manifest manifest) {
    return pending().stream().anyMatch(file -> file.step() <= manifest.step());
  }

  /**
   * Takes in the files of the days in {@code draft}: all of them or, in a crash, none. Returns
   * their days.
   */
  public List<String> add(Storage draft, Manifest manifest) {
    List<String> days = new ArchiveFiles(draft).days();
    int number = 0;
    for (String day : days) {
      for (Storage file : parquetFilesIn(draft.resolve(day))) {
        takeIn(file, pendingFile(day, manifest, Integer.toString(number++)));
      }
    }
    commit(manifest);
    return days;
  }

  /** Puts the one file in {@code draft} in the place of a day's files from a step on. */
  public void replace(String day, long fromStep, Storage draft, Manifest manifest) {
    takeIn(
        Iterables.getOnlyElement(parquetFilesIn(draft)),
        pendingFile(day, manifest, "0_from-" + fromStep));
    commit(manifest);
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

  private Storage pendingFile(String day, Manifest manifest, String ending) {
    return folder
        .resolve(PENDING)
        .resolve(String.format(Locale.ROOT, "%s_sales-%08d-%s", day, manifest.step(), ending));
  }

  /** Makes the folder ready for the next step. */
  void open(Manifest manifest, boolean isNew) {
    folder.resolve(PENDING).createFolder();
    if (isNew) {
      commit(manifest);
    } else {
      settle(manifest);
    }
  }

  private void commit(Manifest manifest) {
    folder.resolve(MANIFEST).write(line -> line.accept(manifest));
    settle(manifest);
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
