package dev.shopwindow.consumer.dashboard.history;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.dashboard.http.Worker;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The newest results, read from the output topics when a client asks and a batch has brought news.
 * So the pipeline knows nothing of it, and a restart loses nothing.
 */
public final class History implements AutoCloseable {
  private final Connection connection;
  private final LongSupplier revision;
  private final Supplier<@Nullable Run> run;
  private final Worker worker = new Worker("dashboard-history");
  private final StopSignal closed = new StopSignal();
  private volatile Recent recent = Recent.NOTHING;
  private volatile long loadedRevision;
  private @Nullable CompletableFuture<Boolean> queued;
  private @Nullable OutputReader reader;
  private @Nullable HistoryLoader loader;

  /**
   * The revision is 0 while the topics must not be read, and grows with each batch.
   *
   * @deprecated Use {@link #History(Connection, LongSupplier, Supplier)}, which finds the days
   *     before the first batch.
   */
  @Deprecated
  public History(Connection connection, LongSupplier revision) {
    this(connection, revision, () -> null);
  }

  /**
   * The revision is 0 while the topics must not be read, and grows with each batch. {@code run}
   * tells where the days are before any batch does.
   */
  public History(Connection connection, LongSupplier revision, Supplier<@Nullable Run> run) {
    this.run = run;
    this.connection = connection;
    this.revision = revision;
  }

  public Recent recent() {
    return recent;
  }

  /** Tells within a time whether {@link #recent} has all the batches that are published by now. */
  public synchronized CompletableFuture<Boolean> refresh(Duration timeout) {
    long wanted = revision.getAsLong();
    if (wanted == loadedRevision) {
      return CompletableFuture.completedFuture(wanted > 0);
    }
    if (queued == null) {
      queued = CompletableFuture.supplyAsync(this::load, worker);
    }
    return queued.copy().completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS);
  }

  private boolean load() {
    synchronized (this) {
      queued = null;
    }
    long wanted = revision.getAsLong();
    try {
      if (loader == null) {
        reader = new OutputReader(connection, closed);
        loader = new HistoryLoader(connection.topics(), reader);
      }
      if (wanted != loadedRevision) {
        recent = loader.catchUp(run.get());
        loadedRevision = wanted;
      }
      return true;
    } catch (KafkaException | Failure | StopSignal.Stopped e) {
      LoggerFactory.getLogger(History.class).warn("Cannot read the output topics", e);
      return false;
    }
  }

  @Override
  public void close() {
    closed.raise();
    worker.execute(() -> Optional.ofNullable(reader).ifPresent(OutputReader::close));
    worker.close();
  }
}
