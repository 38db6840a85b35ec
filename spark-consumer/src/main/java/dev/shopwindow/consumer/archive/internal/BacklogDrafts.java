package dev.shopwindow.consumer.archive.internal;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Spares the archive a second reading of a backlog. The task that totals a large range drafts its
 * files too, and the archive adopts those, less the sales that were rejected afterwards.
 */
public final class BacklogDrafts {
  /** Smaller ranges are better read again, many of them at once. */
  private static final long LARGE = 50_000;

  private static final String JOINED = "backlog.parquet";

  /** What a task needs. */
  public record DraftConfig(String folder, ZoneId zone, Broadcast<SerializableConfiguration> hadoop)
      implements Serializable {
    public Optional<RangeDraft> begin(OffsetRange range) {
      String name = range.partition() + "-" + range.from() + "-" + range.until();
      return range.size() < LARGE
          ? Optional.empty()
          : Optional.of(new RangeDraft(new Path(folder, name), zone, hadoop.value().value()));
    }
  }

  private final Storage folder;
  private final DraftConfig config;

  /** Drafts are not synced to the disk, so those of an earlier process are deleted. */
  public BacklogDrafts(Storage all, ZoneId zone, SparkSession spark) {
    all.deleteAllQuietly();
    this.folder = all.resolve(UUID.randomUUID().toString());
    this.config =
        new DraftConfig(folder.location(), zone, SparkInternals.broadcastHadoopSettings(spark));
  }

  public DraftConfig config() {
    return config;
  }

  /**
   * Joins the drafts within these ranges, without the rejected sales, to one file for each day in
   * {@code target}. Returns what they leave to read.
   */
  public List<OffsetRange> adopt(
      List<OffsetRange> ranges, Places rejected, Storage target, ArchiveTasks tasks) {
    List<FinishedDraft> finished = finished();
    List<FinishedDraft> adopted = new ArrayList<>();
    List<OffsetRange> left = new ArrayList<>();
    for (OffsetRange range : ranges) {
      long from = range.from();
      for (FinishedDraft draft : finished) {
        OffsetRange drafted = draft.range();
        if (drafted.partition() == range.partition()
            && drafted.from() >= from
            && drafted.until() <= range.until()) {
          left.add(new OffsetRange(range.partition(), from, drafted.from()));
          adopted.add(draft);
          from = drafted.until();
        }
      }
      left.add(new OffsetRange(range.partition(), from, range.until()));
    }
    return (tryToJoin(adopted, rejected, target, tasks) ? left : ranges)
        .stream().filter(range -> range.size() > 0).toList();
  }

  /** All of them or none. If the fault is the storage's, the caller meets it again. */
  private boolean tryToJoin(
      List<FinishedDraft> drafts, Places rejected, Storage target, ArchiveTasks tasks) {
    if (drafts.isEmpty()) {
      return true;
    }
    List<RowGroup> kept;
    try {
      kept =
          new DraftFilter(config.hadoop(), tasks)
              .without(rejected, drafts, target.resolve("filtered"));
    } catch (Exception | FSError e) {
      return false;
    }
    return new RowGroups(config.hadoop().value().value())
        .tryToJoin(kept, target, JOINED, tasks::noteProgress);
  }

  /** Once the archive has all before these offsets. */
  public void deleteUpTo(Offsets ends) {
    finished().stream()
        .filter(draft -> ends.isPast(draft.range().partition(), draft.range().from()))
        .forEach(draft -> draft.folder().deleteAllQuietly());
  }

  private List<FinishedDraft> finished() {
    return folder.list().stream()
        .flatMap(name -> FinishedDraft.in(folder, name).stream())
        .sorted(Comparator.comparingLong(draft -> draft.range().from()))
        .toList();
  }
}
