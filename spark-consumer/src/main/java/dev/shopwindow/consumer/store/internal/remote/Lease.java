package dev.shopwindow.consumer.store.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/**
 * A lock on a folder of HDFS: a file that its holder keeps changing. HDFS's own lease would outlast
 * a killed consumer by a minute. One that was only frozen is kept out by the fence on Kafka.
 */
public final class Lease implements AutoCloseable {
  private static final Duration RENEW_EVERY = Duration.ofSeconds(1);
  private static final Duration ENDS_AFTER = Duration.ofSeconds(4);

  private final Storage file;
  private final BooleanSupplier isTakenOver;
  private final Ticker ticker;
  private boolean closed;

  /** Refuses a folder that is in use. It renews nothing until {@code isTakenOver} is false. */
  public Lease(Storage folder, BooleanSupplier isTakenOver, StopSignal stop) {
    this.file = folder.resolve("shopwindow.lock");
    this.isTakenOver = isTakenOver;
    Optional<String> first = content();
    if (first.isPresent()) {
      stop.pause(ENDS_AFTER);
      if (content().filter(now -> !now.equals(first.get())).isPresent()) {
        throw Failure.of(
            "Another consumer is using %s.%nStop it first, or give another --data-dir."
                .formatted(folder));
      }
    }
    write();
    this.ticker = new Ticker("lease", RENEW_EVERY, () -> ifHeld(this::write));
  }

  private Optional<String> content() {
    return file.read().map(bytes -> new String(bytes, UTF_8));
  }

  private void write() {
    file.write(line -> line.accept(UUID.randomUUID()));
  }

  private synchronized void ifHeld(Runnable action) {
    try {
      if (!closed && !isTakenOver.getAsBoolean()) {
        action.run();
      }
    } catch (Failure metByTheQueryToo) {
      // The next renewal tries again.
    }
  }

  @Override
  public synchronized void close() {
    ticker.close();
    ifHeld(file::delete);
    closed = true;
  }
}
