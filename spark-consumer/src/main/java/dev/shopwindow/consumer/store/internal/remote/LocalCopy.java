package dev.shopwindow.consumer.store.internal.remote;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.consumer.shops.ShopsOption;
import dev.shopwindow.consumer.store.internal.storage.DurableFiles;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import dev.shopwindow.consumer.store.internal.storage.TemporaryFolder;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * The data folder's two files that are read as files of this machine: the shops, and the
 * dashboard's token.
 */
public final class LocalCopy implements AutoCloseable {
  private static final String TOKEN = "http-token";
  private static final Duration REFRESH_INTERVAL = Duration.ofSeconds(2);

  private final Path path;
  private final @Nullable HadoopStorage remote;
  private final @Nullable TemporaryFolder temporary;
  private final @Nullable Ticker ticker;

  /** A folder of this machine is its own copy. */
  public LocalCopy(Storage folder) {
    if (folder instanceof HadoopStorage original) {
      remote = original;
      temporary = TemporaryFolder.create(TemporaryFolder.ofTheSystem(), "shopwindow-data-");
      path = temporary.path();
      try {
        fetch(original, ShopsOption.DEFAULT_NAME);
      } catch (Failure e) {
        temporary.close();
        throw e;
      }
      ticker = new Ticker("shops-copy", REFRESH_INTERVAL, () -> refreshShops(original));
    } else {
      remote = null;
      temporary = null;
      path = ((LocalStorage) folder).path();
      ticker = null;
    }
  }

  public Path path() {
    return path;
  }

  /** For the consumer, whose user alone may read it. */
  public void fetchToken() {
    if (remote != null) {
      fetch(remote, TOKEN);
    }
  }

  /** So that a link to the dashboard outlives this process. */
  public void keepNewToken() {
    if (remote != null && Files.exists(path.resolve(TOKEN)) && !remote.resolve(TOKEN).exists()) {
      HadoopStorage draft = remote.resolve(TOKEN + ".tmp");
      draft.copyFrom(new LocalStorage(path.resolve(TOKEN)));
      draft.hideFromOthers();
      draft.moveTo(remote.resolve(TOKEN));
    }
  }

  private void refreshShops(Storage original) {
    try {
      fetch(original, ShopsOption.DEFAULT_NAME);
    } catch (Failure | UncheckedIOException metByTheQueryToo) {
      // The names stay as they were.
    }
  }

  private void fetch(Storage original, String name) {
    Storage copy = new LocalStorage(path.resolve(name));
    Optional<byte[]> now = original.resolve(name).read();
    if (now.isPresent() && !Arrays.equals(now.get(), copy.read().orElse(null))) {
      Uncheck.run(
          () ->
              DurableFiles.move(
                  Files.write(path.resolve(name + ".tmp"), now.get()), path.resolve(name)));
    }
  }

  @Override
  public void close() {
    if (ticker != null && temporary != null) {
      ticker.close();
      temporary.close();
    }
  }
}
