package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.consumer.archive.Archive;
import dev.shopwindow.consumer.archive.Archiver;
import dev.shopwindow.consumer.dashboard.internal.ArchiveState;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import java.time.Duration;
import java.util.Optional;

/**
 * Reports how the archive is doing. One that hangs on a disk makes the consumer unhealthy, since a
 * new container mounts that anew. On HDFS or S3 a restart would only delay the totals.
 */
final class ArchiveWatchdog implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofSeconds(5);

  /** Polls are counted and not seconds, so that a frozen process does not blame its archive. */
  private static final int MAX_IDLE_POLLS = 6;

  private final QueryRun run;
  private final Archive archive;
  private final Archiver archiver;
  private final Ticker ticker;
  private Optional<String> lastSeen = Optional.empty();
  private int idlePolls;

  ArchiveWatchdog(QueryRun run, Archive archive, Archiver archiver) {
    this.archive = archive;
    this.run = run;
    this.archiver = archiver;
    this.ticker = new Ticker("archive-watch", POLL_INTERVAL, this::poll);
  }

  private void poll() {
    Optional<String> seen =
        archiver.activity().map(step -> step + " " + run.heartbeat().archiveReports());
    boolean idle =
        seen.isPresent() && seen.equals(lastSeen) && run.status().vitals().kafkaAnswers();
    if (!idle && idlePolls >= MAX_IDLE_POLLS) {
      run.terminal().say("The archive goes on.");
    }
    lastSeen = seen;
    idlePolls = idle ? idlePolls + 1 : 0;
    StoredArchive where = run.folder().state().archive();
    boolean hangs = idlePolls >= MAX_IDLE_POLLS;
    run.heartbeat().withhold(hangs && !where.isRemote());
    run.status().archiveIs(new ArchiveState(!hangs && !archiver.isStorageAway(), archive.lag()));
    if (idlePolls == MAX_IDLE_POLLS) {
      run.terminal()
          .say(
              "The archive hangs, %s. Check the storage of %s."
                  .formatted(
                      where.isRemote()
                          ? "and the totals go on"
                          : "so this consumer turns unhealthy",
                      where));
    }
  }

  @Override
  public void close() {
    ticker.close();
    run.heartbeat().withhold(false);
  }
}
