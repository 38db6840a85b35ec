package dev.shopwindow.consumer.archive;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.consumer.archive.internal.ArchiveTasks;
import dev.shopwindow.consumer.archive.internal.BacklogDrafts;
import dev.shopwindow.consumer.archive.internal.RejectedSales;
import dev.shopwindow.consumer.archive.internal.RowGroups;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.Ledger;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.archive.ArchiveReader;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.remote.StorageFault;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Brings the archive up to the totals, one step at a time. */
public final class Archive {
  /** The name of the accumulator by which its tasks show that they are making progress. */
  public static final String RECORDS_READ = "shopwindow.recordsArchived";

  /** How a step ended. */
  enum Outcome {
    ADDED,
    NOTHING_NEW,
    STORAGE_AWAY
  }

  private final SparkSession spark;
  private final Cluster cluster;
  private final Ledger ledger;
  private final StoredState state;
  private final StoredArchive folder;
  private final Storage drafts;
  private final BacklogDrafts backlog;
  private final Compactor compactor;
  private final Consumer<String> notices;
  private final AtomicLong progress = new AtomicLong();
  private volatile @Nullable Manifest manifest;
  private volatile boolean storageAway;
  private boolean mayBeUnsettled;

  public Archive(
      SparkSession spark,
      Cluster cluster,
      Ledger ledger,
      DataFolder data,
      Consumer<String> notices) {
    this.spark = spark;
    this.cluster = cluster;
    this.ledger = ledger;
    this.folder = data.state().archive();
    this.drafts = data.state().drafts();
    this.notices = notices;
    this.backlog =
        new BacklogDrafts(data.state().backlogDrafts(), ledger.run().settings().zone(), spark);
    this.compactor =
        new Compactor(
            new RowGroups(backlog.config().hadoop().value().value()),
            folder.files(),
            drafts,
            notices);
    this.state = data.state();
    if (!folder.isRemote()) {
      Manifest opened = folder.open(ledger.run(), ledger.endOffsets());
      // To adopt an archive of an older format takes long, so that is left to the first step.
      if (opened.formatVersion() == Manifest.FORMAT_VERSION) {
        checkAtStart();
        this.manifest = opened;
      }
    }
  }

  /** Refuses an archive with a file that is missing or has another size. */
  private void checkAtStart() {
    var unused = folder.files().adopt(progress::incrementAndGet);
    folder
        .reader(ArchiveReader.Depth.SIZE, progress::incrementAndGet)
        .readAll()
        .requireWhole()
        .straysInWords()
        .ifPresent(notices);
    state.noteArchive(notices);
  }

  /**
   * The offsets that the totals have and the archive lacks. Unknown until it was opened. Any thread
   * may ask.
   */
  public @Nullable Long lag() {
    Manifest known = manifest;
    return known == null
        ? null
        : Math.max(0, new Offsets(ledger.endOffsets()).minus(new Offsets(known.endOffsets())));
  }

  public BacklogDrafts backlogDrafts() {
    return backlog;
  }

  boolean isStorageAway() {
    return storageAway;
  }

  /** Changes while a step reads verdicts or writes files. Any thread may ask. */
  long work() {
    return progress.get() + compactor.work() + bytesDrafted();
  }

  private long bytesDrafted() {
    try {
      return drafts instanceof LocalStorage local
          ? FileUtils.sizeOfDirectory(local.path().toFile())
          : 0;
    } catch (IllegalArgumentException | UncheckedIOException noDrafts) {
      return 0;
    }
  }

  /**
   * Adds all that has got its verdict. HDFS or S3 may be away for any time. Only a refusal from the
   * start is a mistake in the options.
   */
  Outcome step(StopSignal totalsEnded, BooleanSupplier abandoned) {
    var tasks =
        new ArchiveTasks(
            JavaSparkContext.fromSparkContext(spark.sparkContext()), totalsEnded, progress);
    try {
      boolean added = catchUp(tasks);
      if (storageAway) {
        notices.accept("The archive goes on.");
      }
      storageAway = false;
      return added ? Outcome.ADDED : Outcome.NOTHING_NEW;
    } catch (Failure e) {
      if (abandoned.getAsBoolean()
          || Causes.find(e, StorageFault.class)
              .filter(fault -> !fault.isRefusal() || manifest != null)
              .isEmpty()) {
        throw e;
      }
      if (!storageAway) {
        notices.accept(
            "The archive waits for its storage, and the totals go on. " + e.getMessage());
      }
      storageAway = true;
      return Outcome.STORAGE_AWAY;
    }
  }

  /** Says whether there was anything to add. */
  private boolean catchUp(ArchiveTasks tasks) {
    Offsets ends = new Offsets(ledger.endOffsets());
    Manifest known = manifest;
    if (known != null && !mayBeUnsettled && known.rangesUpTo(ends.asMap()).isEmpty()) {
      return false;
    }
    mayBeUnsettled = true;
    // The folder may have been moved away, or a step cut short.
    Manifest opened = folder.open(ledger.run(), ends.asMap());
    if (known == null) {
      checkAtStart();
    }
    manifest = opened;
    boolean hasNews = !opened.rangesUpTo(ends.asMap()).isEmpty();
    if (hasNews) {
      Manifest added = add(opened, ends, tasks);
      manifest = added;
      manifest = compactor.compact(added);
    }
    mayBeUnsettled = false;
    return hasNews;
  }

  private Manifest add(Manifest before, Offsets ends, ArchiveTasks tasks) {
    Offsets kept = Offsets.earliest(cluster, cluster.topics().input());
    List<OffsetRange> missing = new ArrayList<>();
    List<OffsetRange> present = new ArrayList<>();
    for (OffsetRange range : before.rangesUpTo(ends.asMap())) {
      long first = Math.min(kept.at(range.partition()), range.until());
      if (first > range.from()) {
        missing.add(new OffsetRange(range.partition(), range.from(), first));
      }
      present.add(new OffsetRange(range.partition(), Math.max(first, range.from()), range.until()));
    }
    RejectedSales rejected = RejectedSales.read(cluster, before.rejectedOffset(), ends, progress);
    Manifest next = before.next(ends.asMap(), rejected.nextOffset(), missing);
    drafts.deleteAllQuietly();
    Storage draft = drafts.resolve(UUID.randomUUID().toString());
    if (ledger.publishedCounts().changes().retracted() > 0) {
      ReplacedSales replaced =
          ReplacedSales.find(cluster, before, next, rejected.places(), progress);
      write(replaced, replaced.ranges(), draft, tasks);
      next = next.withReplacedOffset(replaced.nextOffset());
    }
    List<OffsetRange> unread = backlog.adopt(present, rejected.places(), draft, tasks);
    if (!unread.isEmpty()) {
      readInto(draft, unread, rejected.places(), tasks);
    }
    compactor.noteNewFilesOf(folder.files().add(draft, next));
    drafts.deleteAllQuietly();
    backlog.deleteUpTo(ends);
    missing.forEach(this::tellOfGap);
    return next;
  }

  private void write(
      RangeSales sales, List<OffsetRange> ranges, Storage draft, ArchiveTasks tasks) {
    ZoneId zone = ledger.run().settings().zone();
    new RangeWriter(spark, tasks, sales, zone, backlog.config().hadoop()).write(ranges, draft);
  }

  private void readInto(
      Storage draft, List<OffsetRange> ranges, Places rejected, ArchiveTasks tasks) {
    Broadcast<Places> shared = tasks.spark().broadcast(rejected);
    var sales =
        new SalesToArchive(
            cluster.connection(),
            ledger.run().settings(),
            ledger.run().cutover(),
            shared,
            spark.sparkContext().longAccumulator(RECORDS_READ));
    write(sales, ranges, draft, tasks);
    shared.destroy();
  }

  private void tellOfGap(OffsetRange gap) {
    notices.accept(
        "The archive lacks offsets %d to %d of partition %d, which Kafka had deleted. The totals have them."
            .formatted(gap.from(), gap.until() - 1, gap.partition()));
  }
}
