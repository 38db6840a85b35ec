package dev.shopwindow.consumer.integrity.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.internal.StorageOptions;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.archive.ArchiveSnapshot;
import dev.shopwindow.consumer.store.internal.archive.ArchivedFile;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.remote.LocalCopy;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow archive}. It needs neither Kafka nor Spark. */
@Command(name = "archive", description = "Check the archive's files, or go on from damage to them.")
public final class ArchiveCommand implements Runnable {
  private static final DateTimeFormatter FOLDER_NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Terminal terminal;

  @Option(
      names = "--rebuild",
      description =
          "Set the archive aside, so that the consumer archives anew what Kafka still has.")
  private boolean rebuild;

  @Option(
      names = "--write-off",
      description = "Go on without the files that are missing or damaged. Reports then say so.")
  private boolean writeOff;

  @Mixin private StorageOptions storage;

  public ArchiveCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (rebuild && writeOff) {
      throw Failure.usage("Give --rebuild or --write-off, and not both.");
    }
    StoredState state = storage.open();
    if (!state.archive().exists()) {
      throw Failure.of(
          "There is no archive in %s.%nGive the consumer's --data-dir or --archive-dir."
              .formatted(state.archive()));
    }
    if (!rebuild && !writeOff) {
      check(state.archive());
      return;
    }
    try (LocalCopy local = new LocalCopy(state.folder());
        DataFolder locked = DataFolder.lock(state, local.path(), terminal.stop())) {
      if (rebuild) {
        setAside(locked.state());
      } else {
        writeOff(locked.state().archive());
      }
    }
  }

  private void check(StoredArchive archive) {
    ArchiveSnapshot found = archive.reader().readAll().requireWhole();
    terminal
        .out()
        .printf(
            "Checked %s in %s, and found no damage.%n",
            Figures.count(found.sound().size(), "file"), archive);
    found.writtenOffInWords().ifPresent(terminal.out()::println);
    found.straysInWords().ifPresent(terminal.out()::println);
  }

  private void setAside(StoredState state) {
    Storage aside = state.archiveAside(FOLDER_NAME.format(Instant.now()));
    state.archive().prepareToMove();
    state.archive().folder().moveTo(aside);
    terminal
        .out()
        .printf(
            "The old archive is in %s. Keep it if it has sales that Kafka has deleted.%n"
                + "The consumer's next start archives anew what Kafka still has.%n",
            aside);
  }

  private void writeOff(StoredArchive archive) {
    List<ArchivedFile> lost = archive.writeOff();
    terminal
        .out()
        .println(
            lost.isEmpty()
                ? "No file is missing or damaged, so nothing is written off."
                : "The archive goes on without %s. Each report on those days says so."
                    .formatted(ArchivedFile.inWords(lost)));
  }
}
