package dev.shopwindow.consumer.store;

import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * An archive on a local disk: the released name of {@link StoredArchive}.
 *
 * @deprecated It is kept for programs that were written against an earlier release.
 */
@Deprecated
public record ArchiveFolder(Path path) {
  /** The manifest, or nothing if there is no archive here. */
  public Optional<Manifest> manifest() {
    return stored().manifest();
  }

  public Manifest open(Run run, Map<Integer, Long> counted) {
    return stored().open(run, counted);
  }

  public void add(Path draft, Manifest manifest) throws IOException {
    stored().files().add(new LocalStorage(draft), manifest);
  }

  public boolean isUnsettled(Manifest manifest) {
    return stored().files().isUnsettled(manifest);
  }

  private StoredArchive stored() {
    return new StoredArchive(new LocalStorage(path));
  }
}
