package dev.shopwindow.consumer.store.internal.archive;

import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes a damaged archive whole by recording what it has lost. The index keeps those files, so each
 * report can say what it lacks, and a file that is restored later counts again after another
 * write-off.
 */
final class WriteOff {
  /** Damaged files are kept here, under names that no reader of Parquet looks for. */
  private static final String FOLDER = "_written-off";

  private final ArchiveFiles archive;
  private final ManifestFile root;

  WriteOff(ArchiveFiles archive, ManifestFile root) {
    this.archive = archive;
    this.root = root;
  }

  /** Returns all that is written off now. */
  List<ArchivedFile> run() {
    archive.settle(root.manifest());
    List<ArchivedFile> files = candidates().stream().map(this::judge).toList();
    archive.commitAll(root.manifest(), files);
    List<ArchivedFile> lost = files.stream().filter(ArchivedFile::writtenOff).toList();
    Storage folder = archive.folder();
    for (ArchivedFile file : lost) {
      if (file.in(folder).exists()) {
        file.in(folder)
            .moveTo(folder.resolve(FOLDER).resolve(file.day() + "_" + file.name() + ".damaged"));
      }
    }
    return lost;
  }

  private List<ArchivedFile> candidates() {
    List<String> parts = root.index();
    if (parts == null) {
      return found(day -> true).toList();
    }
    ArchiveIndex index = new ArchiveIndex(archive.folder());
    return parts.stream()
        .flatMap(part -> index.read(part).map(List::stream).orElseGet(() -> insteadOf(part)))
        .toList();
  }

  /** The month's files are taken as they are. The lost part stands for any that went with it. */
  private Stream<ArchivedFile> insteadOf(String part) {
    String month = ArchiveIndex.monthOfPart(part);
    return Stream.concat(
        Stream.of(ArchivedFile.unread(ArchiveFiles.DAY + month, part)),
        found(day -> ArchiveIndex.monthOfDay(day).equals(month))
            .filter(file -> ArchiveFiles.stepOf(file.name()) >= 0));
  }

  private Stream<ArchivedFile> found(Predicate<String> days) {
    return archive.days().stream()
        .filter(days)
        .flatMap(
            day ->
                archive.folder().resolve(day).list().stream()
                    .filter(ArchiveFiles::isSeenByReaders)
                    .sorted()
                    .map(name -> ArchivedFile.unread(day, name)));
  }

  private ArchivedFile judge(ArchivedFile file) {
    Storage place = file.in(archive.folder());
    if (file.checksum() != null) {
      return file.withWrittenOff(file.faultOf(place).isPresent());
    }
    if (ArchiveFiles.stepOf(file.name()) > root.manifest().step()) {
      // The manifest is the one that is wrong, and the next step would overwrite this file.
      throw Damage.refusal(
          List.of(
              new Damage(
                  archive.folder().resolve(ArchiveFiles.MANIFEST),
                  "is older than " + place,
                  null)));
    }
    try {
      return archive.describe(file, place).withWrittenOff(false);
    } catch (IOException damaged) {
      return file.withWrittenOff(true);
    }
  }
}
