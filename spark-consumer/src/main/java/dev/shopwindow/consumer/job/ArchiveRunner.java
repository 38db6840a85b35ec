package dev.shopwindow.consumer.job;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.streaming.internal.QuerySupervisor;
import dev.shopwindow.consumer.archive.Archive;
import dev.shopwindow.consumer.archive.Archiver;
import dev.shopwindow.consumer.pipeline.internal.ArchiveDrafter;
import dev.shopwindow.consumer.store.Ledger;
import java.time.Duration;
import java.util.Optional;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.jspecify.annotations.Nullable;

/** Ties the archive, if there is one, to the query for totals: neither outlives the other. */
final class ArchiveRunner implements AutoCloseable {
  private final QueryRun run;
  private final @Nullable Archive archive;
  private @Nullable Archiver archiver;
  private @Nullable ArchiveWatchdog watchdog;

  /** Refuses an archive that is not the ledger's. */
  ArchiveRunner(QueryRun run, Ledger ledger) {
    this.run = run;
    this.archive =
        run.config().archiveTrigger() == null
            ? null
            : new Archive(
                run.engine().spark(), run.cluster(), ledger, run.folder(), run.terminal()::say);
  }

  ArchiveDrafter drafter() {
    return new ArchiveDrafter(archive == null ? null : archive.backlogDrafts().config());
  }

  void startBeside(StreamingQuery totals) {
    Duration trigger = run.config().archiveTrigger();
    if (archive != null && trigger != null) {
      Runnable stopTotals = () -> QuerySupervisor.tryTo(totals::stop);
      archiver = new Archiver(archive, trigger, run.engine().spark().sparkContext(), stopTotals);
      watchdog = new ArchiveWatchdog(run, archive, archiver);
    }
  }

  /** After the last batch: lets the archive catch up, and throws if it has failed. */
  void finish() {
    Archiver running = archiver;
    if (running != null
        && !run.heartbeat()
            .during(() -> running.finish(run.terminal().stop(), run.engine()::requireExecutors))) {
      run.terminal().say("The archive is behind the totals. The next start catches it up.");
    }
    throwIfFailed();
  }

  /** A failed archive ends the query for totals, which may then blame the interruption. */
  void throwIfFailed() {
    Optional<Throwable> thrown = Optional.ofNullable(archiver).flatMap(Archiver::failure);
    if (thrown.isPresent()) {
      throw Cluster.explain(thrown.get())
          .orElseGet(() -> QueryFailure.explain("the archive", thrown.get(), run.folder()));
    }
  }

  @Override
  public void close() {
    if (archiver != null && watchdog != null) {
      watchdog.close();
      archiver.close();
    }
  }
}
