package dev.shopwindow.consumer.archive;

import com.google.common.collect.Iterators;
import dev.shopwindow.consumer.archive.RangeSales.PlacedSale;
import dev.shopwindow.consumer.archive.internal.ArchiveTasks;
import dev.shopwindow.consumer.archive.internal.DayFiles;
import dev.shopwindow.consumer.archive.internal.RowGroup;
import dev.shopwindow.consumer.archive.internal.RowGroups;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Writes the sales of ranges that have no draft. Short tasks write them straight to Parquet, and
 * their files are joined to one for each day. Only sales whose days are too mixed for that go
 * through Spark SQL, which can sort them on disk.
 */
record RangeWriter(
    SparkSession spark,
    ArchiveTasks tasks,
    RangeSales sales,
    ZoneId zone,
    Broadcast<SerializableConfiguration> hadoop) {
  /** About one row group, and a fraction of a second. */
  private static final long RECORDS_A_TASK = 100_000;

  /**
   * Each job may have to wait for a micro-batch. So a step that would need more jobs gets longer
   * tasks, and the archive keeps up with a heavy stream.
   */
  private static final long JOBS_A_STEP = 50;

  /** Each sorting task writes a file for each of its days, so there are few of them. */
  private static final long RECORDS_A_SORT = 1_000_000;

  /** Adds the sales to the folders of their days in {@code draft}. */
  void write(List<OffsetRange> ranges, Storage draft) {
    long perTask = Math.max(RECORDS_A_TASK, sizeOf(ranges) / (JOBS_A_STEP * tasks.slots()));
    var write = new WriteDirectly(sales, zone, hadoop, draft.resolve("parts").location());
    List<RowGroup> groups = new ArrayList<>();
    List<OffsetRange> unwritten = new ArrayList<>();
    for (Outcome outcome : tasks.run(split(ranges, perTask), write)) {
      groups.addAll(outcome.written());
      unwritten.addAll(outcome.unwritten());
    }
    // If the fault is the storage's, Spark meets it again and reports it.
    if (!new RowGroups(hadoop.value().value())
        .tryToJoin(groups, draft, sales.fileName(), tasks::noteProgress)) {
      writeSorted(ranges, draft);
    } else if (!unwritten.isEmpty()) {
      writeSorted(unwritten, draft);
    }
  }

  /** Cuts the ranges into shares of this many offsets, and one last share of fewer. */
  static List<List<OffsetRange>> split(List<OffsetRange> ranges, long size) {
    List<List<OffsetRange>> shares = new ArrayList<>();
    long room = 0;
    for (OffsetRange range : ranges) {
      long from = range.from();
      while (from < range.until()) {
        if (room == 0) {
          shares.add(new ArrayList<>());
          room = size;
        }
        long taken = Math.min(room, range.until() - from);
        shares.get(shares.size() - 1).add(new OffsetRange(range.partition(), from, from + taken));
        from += taken;
        room -= taken;
      }
    }
    return shares;
  }

  private void writeSorted(List<OffsetRange> ranges, Storage draft) {
    int writers = (int) Math.max(1, Math.min(tasks.slots(), sizeOf(ranges) / RECORDS_A_SORT));
    JavaRDD<Row> rows =
        tasks
            .spark()
            .parallelize(ranges, Math.min(writers, ranges.size()))
            .flatMap(new ToRows(sales, zone));
    SparkSession.setActiveSession(spark);
    ArchivedSales.write(spark.createDataFrame(rows, ArchivedSales.SCHEMA), draft);
  }

  private static long sizeOf(List<OffsetRange> ranges) {
    return ranges.stream().mapToLong(OffsetRange::size).sum();
  }

  private record Outcome(List<RowGroup> written, List<OffsetRange> unwritten)
      implements Serializable {}

  private record WriteDirectly(
      RangeSales sales, ZoneId zone, Broadcast<SerializableConfiguration> hadoop, String folder)
      implements Function<List<OffsetRange>, Outcome> {
    @Override
    public Outcome call(List<OffsetRange> share) throws IOException {
      // Each attempt has a folder of its own, since Spark may run a task twice.
      Path own = new Path(folder, UUID.randomUUID().toString());
      try (DayFiles files = new DayFiles(own, zone, hadoop.value().value())) {
        for (int next = 0; next < share.size() && !files.hasGivenUp(); next++) {
          Iterator<PlacedSale> read = sales.read(share.get(next));
          while (!files.hasGivenUp() && read.hasNext()) {
            PlacedSale each = read.next();
            files.add(each.sale(), each.place());
          }
        }
        return files.finish()
            ? new Outcome(files.rowGroups(), List.of())
            : new Outcome(List.of(), share);
      }
    }
  }

  private record ToRows(RangeSales sales, ZoneId zone)
      implements FlatMapFunction<OffsetRange, Row> {
    @Override
    public Iterator<Row> call(OffsetRange range) {
      return Iterators.transform(
          sales.read(range), each -> ArchivedSales.rowOf(each.sale(), each.place(), zone));
    }
  }
}
