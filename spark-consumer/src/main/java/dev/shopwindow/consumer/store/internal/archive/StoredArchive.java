package dev.shopwindow.consumer.store.internal.archive;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Folder;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.remote.HadoopStorage;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The archive's folder, and whose sales it holds. No path is stored in it, so it can be moved. */
public record StoredArchive(Storage folder) {
  public ArchiveFiles files() {
    return new ArchiveFiles(folder);
  }

  /** Such an archive may be away, and nothing but its own steps waits for it. */
  public boolean isRemote() {
    return folder instanceof HadoopStorage;
  }

  /** Whether anything of an archive is here. A new disk's lost+found, say, is not. */
  public boolean exists() {
    return folder.list().stream()
        .anyMatch(name -> name.equals(ArchiveFiles.MANIFEST) || name.startsWith(ArchiveFiles.DAY));
  }

  /** The manifest, or nothing if there is no archive here. */
  public Optional<Manifest> manifest() {
    // It looks twice, since the consumer may have begun the archive in between.
    return ManifestFile.in(folder)
        .or(() -> exists() ? Optional.of(ManifestFile.require(folder)) : Optional.empty())
        .map(ManifestFile::manifest);
  }

  public ArchiveReader reader(ArchiveReader.Depth depth, Runnable onProgress) {
    return new ArchiveReader(files(), depth, onProgress);
  }

  /** A reader that checks every byte. */
  public ArchiveReader reader() {
    return reader(ArchiveReader.Depth.CONTENT, () -> {});
  }

  /** Accepts the loss of each file that is missing or damaged. Returns all that is written off. */
  public List<ArchivedFile> writeOff() {
    return new WriteOff(files(), ManifestFile.require(folder)).run();
  }

  /** Continues the run's archive, after a crash too, or begins one. */
  public Manifest open(Run run, Map<Integer, Long> counted) {
    Optional<Manifest> found = manifest();
    Manifest manifest = found.orElseGet(() -> Manifest.empty(run));
    if (!manifest.runId().equals(run.id())) {
      throw refusal("belongs to another run than the checkpoint");
    }
    if (!new Offsets(manifest.endOffsets()).partitionsAheadOf(new Offsets(counted)).isEmpty()) {
      throw refusal("is newer than the checkpoint");
    }
    files().open(manifest, found.isEmpty());
    return manifest;
  }

  /** Before it is set aside: makes it whole if it can, and refuses one that cannot be moved. */
  public void prepareToMove() {
    if (isFixed()) {
      throw Failure.of(
          "%s is %s. Nothing was changed.%nMove its content away, and try again."
              .formatted(
                  folder,
                  isRemote() ? "a whole bucket or file system" : "a link or a mounted disk"));
    }
    try {
      ManifestFile.in(folder).ifPresent(root -> files().settle(root.manifest()));
    } catch (Failure damaged) {
      // Then it is set aside as it is. If the storage is at fault, the move says so.
    }
  }

  private boolean isFixed() {
    if (folder instanceof HadoopStorage remote) {
      return remote.path().isRoot();
    }
    Path path = ((LocalStorage) folder).path();
    try {
      return Files.isSymbolicLink(path)
          || !Files.getFileStore(path)
              .equals(Files.getFileStore(requireNonNull(path.toAbsolutePath().getParent())));
    } catch (IOException e) {
      throw Folder.cannotWrite(path, e);
    }
  }

  private Failure refusal(String fault) {
    return Failure.of(
        """
        The archive in %s %s.
        Put the right one back, or move it away: the consumer then archives anew what Kafka still has."""
            .formatted(folder, fault));
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
