package dev.shopwindow.consumer.archive.internal;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.spark.internal.SparkInternals;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Spares the archive a second reading of a backlog. The task that totals a large range drafts its
 * files too, and the archive adopts those unless a sale in them was rejected afterwards.
 */
public final class BacklogDrafts {
  /** Smaller ranges are better read again, many of them at once. */
  private static final long LARGE = 50_000;

  private static final String JOINED = "backlog.parquet";
  private static final Pattern FINISHED = Pattern.compile("(\\d+)-(\\d+)-(\\d+)-(\\d+)");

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
  private final AtomicLong work = new AtomicLong();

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

  /** Grows while it gets on. */
  public long work() {
    return work.get();
  }

  /**
   * Joins the drafts within these ranges to one file for each day in {@code target}, and returns
   * what they leave to read.
   */
  public List<OffsetRange> adopt(List<OffsetRange> ranges, Places rejected, Storage target) {
    List<Draft> usable =
        finished().stream()
            .filter(
                draft -> !rejected.hasAnyBetween(draft.partition(), draft.from(), draft.until()))
            .toList();
    List<Draft> adopted = new ArrayList<>();
    List<OffsetRange> left = new ArrayList<>();
    for (OffsetRange range : ranges) {
      long from = range.from();
      for (Draft draft : usable) {
        if (draft.partition() == range.partition()
            && draft.from() >= from
            && draft.until() <= range.until()) {
          left.add(new OffsetRange(range.partition(), from, draft.from()));
          adopted.add(draft);
          from = draft.until();
        }
      }
      left.add(new OffsetRange(range.partition(), from, range.until()));
    }
    return tryToJoin(adopted, target)
        ? left.stream().filter(range -> range.size() > 0).toList()
        : ranges;
  }

  /** All of them or none. If the fault is the storage's, the caller meets it again. */
  private boolean tryToJoin(List<Draft> drafts, Storage target) {
    ListMultimap<String, Storage> byDay = ArrayListMultimap.create();
    for (Draft draft : drafts) {
      for (String day : draft.folder().list()) {
        Storage files = draft.folder().resolve(day);
        files.list().forEach(file -> byDay.put(day, files.resolve(file)));
      }
    }
    if (byDay.size() != drafts.stream().mapToInt(Draft::files).sum()) {
      return false;
    }
    try {
      for (String day : byDay.keySet()) {
        SalesFile.join(
            Iterables.transform(byDay.get(day), this::pathOf),
            pathOf(target.resolve(day).resolve(JOINED)),
            config.hadoop().value().value());
      }
      return true;
    } catch (IOException | RuntimeException | FSError e) {
      byDay.keySet().forEach(day -> target.resolve(day).resolve(JOINED).delete());
      return false;
    }
  }

  private Path pathOf(Storage file) {
    work.incrementAndGet();
    return new Path(file.location());
  }

  /** Once the archive has all before these offsets. */
  public void deleteUpTo(Offsets ends) {
    finished().stream()
        .filter(draft -> ends.isPast(draft.partition(), draft.from()))
        .forEach(draft -> draft.folder().deleteAllQuietly());
  }

  private List<Draft> finished() {
    return folder.list().stream()
        .map(FINISHED::matcher)
        .filter(Matcher::matches)
        .map(
            name ->
                new Draft(
                    folder.resolve(name.group()),
                    Integer.parseInt(name.group(1)),
                    Long.parseLong(name.group(2)),
                    Long.parseLong(name.group(3)),
                    Integer.parseInt(name.group(4))))
        .sorted(Comparator.comparingLong(Draft::from))
        .toList();
  }

  private record Draft(Storage folder, int partition, long from, long until, int files) {}
}
