package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.result.Progress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** How the sink is doing. Any thread may ask. */
public final class SinkStatus {
  private static final Duration UNHEALTHY_AFTER = Duration.ofMinutes(2);

  private final AtomicLong changes = new AtomicLong();
  private volatile long lastBeat = System.nanoTime();
  private volatile boolean databaseAnswers;
  private volatile @Nullable Progress written;
  private volatile @Nullable Progress newest;

  void beat() {
    lastBeat = System.nanoTime();
  }

  void databaseAnswers(boolean answers) {
    databaseAnswers = answers;
  }

  void newestIs(Progress batch) {
    newest = batch;
  }

  void wrote(Progress batch, long rows) {
    written = batch;
    changes.addAndGet(rows);
  }

  public Duration silence() {
    return Duration.ofNanos(System.nanoTime() - lastBeat);
  }

  /** A new container would bring no database back, so waiting for one is healthy. */
  public boolean isHealthy() {
    return silence().compareTo(UNHEALTHY_AFTER) < 0;
  }

  public boolean databaseAnswers() {
    return databaseAnswers;
  }

  public long changes() {
    return changes.get();
  }

  /**
   * The input's records that the consumer has published and the tables lack. Before this process's
   * first write, that is all of them.
   */
  public long lag() {
    Progress theirs = newest;
    Progress ours = written;
    if (theirs == null) {
      return 0;
    }
    boolean sameRun = ours != null && ours.run().id().equals(theirs.run().id());
    return Math.max(
        0, theirs.counts().read() - (ours != null && sameRun ? ours.counts().read() : 0));
  }
}
