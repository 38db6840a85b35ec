package dev.shopwindow.consumer.store;

import dev.shopwindow.consumer.store.internal.storage.DurableFiles;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Puts a finished file in its place so that a power cut leaves all of it or none.
 *
 * @deprecated It is kept for programs that were written against an earlier release.
 */
@Deprecated
public final class Durable {
  private Durable() {}

  public static void move(Path draft, Path target) throws IOException {
    DurableFiles.move(draft, target);
  }

  public static void sync(Path path) throws IOException {
    DurableFiles.sync(path);
  }
}
