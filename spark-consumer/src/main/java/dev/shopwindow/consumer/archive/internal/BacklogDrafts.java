package dev.shopwindow.consumer.archive.internal;

import com.google.common.collect.Iterables;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.spark.internal.SparkInternals;
import dev.shopwindow.consumer.store.internal.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final Pattern FINISHED = Pattern.compile("(\\d+)-(\\d+)-(\\d+)");

  /** What a task needs. */
  public record Desk(String folder, ZoneId zone, Broadcast<SerializableConfiguration> hadoop)
      implements Serializable {
    public Optional<RangeDraft> begin(OffsetRange range) {
      return range.size() < LARGE
          ? Optional.empty()
          : Optional.of(
              new RangeDraft(new Path(folder, nameOf(range)), zone, hadoop.value().value()));
    }
  }

  private final Storage folder;
  private final Desk desk;
  private final AtomicLong work = new AtomicLong();

  /** Drafts are not synced to the disk, so those of an earlier process are deleted. */
  public BacklogDrafts(Storage all, ZoneId zone, SparkSession spark) {
    all.deleteAllQuietly();
    this.folder = all.resolve(UUID.randomUUID().toString());
    this.desk = new Desk(folder.location(), zone, SparkInternals.broadcastHadoopSettings(spark));
  }

  public Desk desk() {
    return desk;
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
    List<OffsetRange> usable =
        finished().stream()
            .filter(
                draft -> !rejected.hasAnyBetween(draft.partition(), draft.from(), draft.until()))
            .toList();
    List<OffsetRange> adopted = new ArrayList<>();
    List<OffsetRange> left = new ArrayList<>();
    for (OffsetRange range : ranges) {
      long from = range.from();
      for (OffsetRange draft : usable) {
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
    try {
      join(adopted, target);
    } catch (IOException | RuntimeException ofADraft) {
      // The caller reads all anew, and meets the fault itself if it is the storage's.
      target.list().forEach(day -> target.resolve(day).resolve(JOINED).delete());
      return ranges;
    }
    return left.stream().filter(range -> range.size() > 0).toList();
  }

  private void join(List<OffsetRange> drafts, Storage target) throws IOException {
    Map<String, List<Storage>> byDay = new TreeMap<>();
    for (OffsetRange draft : drafts) {
      Storage days = folder.resolve(nameOf(draft));
      for (String day : namesIn(days)) {
        for (String file : namesIn(days.resolve(day))) {
          byDay
              .computeIfAbsent(day, unused -> new ArrayList<>())
              .add(days.resolve(day).resolve(file));
        }
      }
    }
    for (var day : byDay.entrySet()) {
      SalesFile.join(
          Iterables.transform(day.getValue(), this::pathOf),
          pathOf(target.resolve(day.getKey()).resolve(JOINED)),
          desk.hadoop().value().value());
    }
  }

  /** A folder that cannot be listed looks empty, and no draft's is. */
  private static List<String> namesIn(Storage folder) throws IOException {
    List<String> names = folder.list();
    if (names.isEmpty()) {
      throw new IOException(folder + " is gone");
    }
    return names.stream().sorted().toList();
  }

  private Path pathOf(Storage file) {
    work.incrementAndGet();
    return new Path(file.location());
  }

  /** Once the archive has all before these offsets. */
  public void deleteUpTo(Offsets ends) {
    finished().stream()
        .filter(draft -> ends.isPast(draft.partition(), draft.from()))
        .forEach(draft -> folder.resolve(nameOf(draft)).deleteAllQuietly());
  }

  private List<OffsetRange> finished() {
    return folder.list().stream()
        .map(FINISHED::matcher)
        .filter(Matcher::matches)
        .map(
            name ->
                new OffsetRange(
                    Integer.parseInt(name.group(1)),
                    Long.parseLong(name.group(2)),
                    Long.parseLong(name.group(3))))
        .sorted(Comparator.comparingLong(OffsetRange::from))
        .toList();
  }

  private static String nameOf(OffsetRange range) {
    return range.partition() + "-" + range.from() + "-" + range.until();
  }
}
