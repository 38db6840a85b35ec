package dev.shopwindow.consumer.store.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.store.internal.remote.HadoopSettings;
import dev.shopwindow.consumer.store.internal.storage.FormatVersion;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the data folder holds: run.json, which says whose count this is, and that run's state. */
public record StoredState(Storage folder, StoredArchive archive, HadoopSettings hadoop) {
  public static final int FORMAT_VERSION = 3;
  public static final String CHECKPOINT = "checkpoint";
  public static final String ARCHIVE = "archive";
  private static final String RUN_FILE = "run.json";
  private static final String OWNER_FILE = "owner";
  private static final String ARCHIVE_NOTE = "archive-dir";

  /**
   * The content of run.json.
   *
   * @param outputTopicIds Kafka's id of each output topic, by name
   * @param outputStartOffsets where each began for this run, or after the last loss that was only
   *     warned of; 0.1.0 did not store that
   * @param markBatch the micro-batch that puts a mark into each shard's state store; absent until
   *     the run has format 3
   */
  public record StoredRun(
      int formatVersion,
      Run run,
      Map<String, String> outputTopicIds,
      @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Map<Integer, Long>> outputStartOffsets,
      @Nullable Long markBatch) {
    public StoredRun {
      requireNonNull(run);
      outputTopicIds = new TreeMap<>(outputTopicIds);
      outputStartOffsets = new TreeMap<>(outputStartOffsets);
    }

    /** A run whose state stores have no mark yet. */
    public StoredRun(
        int formatVersion,
        Run run,
        Map<String, String> outputTopicIds,
        Map<String, Map<Integer, Long>> outputStartOffsets) {
      this(formatVersion, run, outputTopicIds, outputStartOffsets, null);
    }
  }

  public static StoredState in(Path dataDir) {
    return in(new LocalStorage(dataDir), HadoopSettings.NONE);
  }

  /** With its archive where the consumer last kept it. */
  public static StoredState in(Storage folder, HadoopSettings hadoop) {
    if (hasDamagedNote(folder)) {
      throw Failure.of(
          "%s is damaged, and it says where the archive is.%nGive --archive-dir once, or delete the file if the archive is in the data folder."
              .formatted(folder.resolve(ARCHIVE_NOTE)));
    }
    return despiteDamage(folder, hadoop);
  }

  /** For a reset, which must always work. An archive that cannot be found stays where it is. */
  public static StoredState despiteDamage(Storage folder, HadoopSettings hadoop) {
    Storage archive =
        notedArchive(folder)
            .map(location -> hadoop.storageAt(location, folder.resolve(ARCHIVE_NOTE).toString()))
            .orElse(folder.resolve(ARCHIVE));
    return new StoredState(folder, new StoredArchive(archive), hadoop);
  }

  private static Optional<String> notedArchive(Storage folder) {
    Storage note = folder.resolve(ARCHIVE_NOTE);
    return note.exists() ? Seal.read(note, String.class) : Optional.empty();
  }

  private static boolean hasDamagedNote(Storage folder) {
    return folder.resolve(ARCHIVE_NOTE).exists() && notedArchive(folder).isEmpty();
  }

  /**
   * For `report`, `reset` and later starts. The usual place needs no note, so such a folder can be
   * moved.
   */
  public void noteArchive(Consumer<String> notices) {
    Optional<String> noted = notedArchive(folder);
    String before = noted.orElse(folder.resolve(ARCHIVE).location());
    if (before.equals(archive.folder().location()) && !hasDamagedNote(folder)) {
      return;
    }
    if (noted.isPresent() || folder.resolve(ARCHIVE).exists()) {
      notices.accept(
          "The archive is now in %s. Unless the old one was copied there, it begins anew with what Kafka still has."
              .formatted(archive));
    }
    if (hasArchiveInside()) {
      folder.resolve(ARCHIVE_NOTE).delete();
    } else {
      Seal.write(folder.resolve(ARCHIVE_NOTE), archive.folder().location());
    }
  }

  public boolean hasArchiveInside() {
    return archive.folder().location().equals(folder.resolve(ARCHIVE).location());
  }

  /** Outside the archive, whose readers must not meet a file that is being written. */
  public Storage drafts() {
    return folder.resolve("drafts");
  }

  /** Apart from the other drafts, since these outlast a step of the archive. */
  public Storage backlogDrafts() {
    return folder.resolve("backlog-drafts");
  }

  /**
   * Where a reset puts the archive. One that is elsewhere stays on its own storage, and there joins
   * what a reset that was cut short has moved.
   */
  public Storage archiveAside(String name) {
    if (hasArchiveInside()) {
      return setAside().resolve(name).resolve(ARCHIVE);
    }
    String begun = Seal.read(resetMark(), String.class).orElse(name);
    return hadoop
        .storageAt(archive.folder().location() + "-set-aside", "--archive-dir")
        .resolve(begun);
  }

  public CheckpointLog checkpoint() {
    return new CheckpointLog(folder.resolve(CHECKPOINT));
  }

  /** Where each reset keeps the run that it ended. */
  public Storage setAside() {
    return folder.resolve("set-aside");
  }

  /** Whether a reset came before. It leaves a mark, in case set-aside is moved to a backup. */
  public boolean wasReset() {
    return resetMark().exists() || setAside().exists();
  }

  private Storage resetMark() {
    return folder.resolve("recount");
  }

  /** Names the process that has locked this folder last. */
  public void writeOwner(String owner) {
    Seal.write(folder.resolve(OWNER_FILE), owner);
  }

  public Optional<String> readOwner() {
    return Seal.read(folder.resolve(OWNER_FILE), String.class);
  }

  public Optional<StoredRun> readRun() {
    Optional<StoredRun> stored = readRunIfWhole();
    if (stored.isEmpty() && folder.resolve(RUN_FILE).exists()) {
      throw NeedsReset.because(
          folder.resolve(RUN_FILE) + " is damaged.", "Restore it from a backup");
    }
    return stored;
  }

  public Optional<StoredRun> readRunIfWhole() {
    Optional<byte[]> file = Seal.read(folder.resolve(RUN_FILE));
    file.ifPresent(bytes -> FormatVersion.requireReadable(bytes, FORMAT_VERSION, folder));
    return file.flatMap(bytes -> Json.read(bytes, StoredRun.class));
  }

  public StoredRun writeRun(
      Run run, Map<String, String> outputTopicIds, Map<String, Map<Integer, Long>> outputStarts) {
    return writeRun(run, outputTopicIds, outputStarts, null);
  }

  public StoredRun writeRun(
      Run run,
      Map<String, String> outputTopicIds,
      Map<String, Map<Integer, Long>> outputStarts,
      @Nullable Long markBatch) {
    // Until its cutover a run follows the rules of format 1, which knew no shards.
    boolean format1 = run.cutover() == null && run.shards() == 1;
    StoredRun stored =
        new StoredRun(format1 ? 1 : FORMAT_VERSION, run, outputTopicIds, outputStarts, markBatch);
    Seal.write(folder.resolve(RUN_FILE), stored);
    resetMark().delete();
    return stored;
  }

  /** Moves the run away, so that the next start begins a new one. */
  public void moveRunTo(String aside) {
    Storage target = setAside().resolve(aside);
    Storage forArchive = archiveAside(aside);
    if (!resetMark().exists()) {
      Seal.write(resetMark(), aside);
    }
    if (archive.exists()) {
      archive.folder().moveTo(forArchive);
    }
    if (hasDamagedNote(folder)) {
      folder.resolve(ARCHIVE_NOTE).moveTo(target.resolve(ARCHIVE_NOTE));
    }
    for (String name : List.of(CHECKPOINT, RUN_FILE)) {
      if (folder.resolve(name).exists()) {
        folder.resolve(name).moveTo(target.resolve(name));
      }
    }
  }
}
