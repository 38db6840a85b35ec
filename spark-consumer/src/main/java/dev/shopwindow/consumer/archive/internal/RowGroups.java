package dev.shopwindow.consumer.archive.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;

/**
 * Makes files of the archive from the row groups of others, with neither Spark's rows nor sales.
 */
public record RowGroups(Configuration hadoop) {
  private static final int LOW_BITS = (1 << 23) - 1;

  /** The row groups of a file that {@link SalesFile} wrote. Only its footer is read. */
  List<RowGroup> of(String day, String file) throws IOException {
    int offsetColumn = SalesColumns.SCHEMA.getFieldIndex(SalesColumns.OFFSET);
    List<RowGroup> groups = new ArrayList<>();
    try (ParquetFileReader reader = open(file)) {
      for (BlockMetaData block : reader.getRowGroups()) {
        var offsets = (LongStatistics) block.getColumns().get(offsetColumn).getStatistics();
        groups.add(new RowGroup(day, file, groups.size(), offsets.getMin(), offsets.getMax()));
      }
    }
    return groups;
  }

  /**
   * Copies the row groups, with no decoding, to one file of this name for each day in {@code
   * target}. If that fails it leaves none of these files, and returns false.
   */
  public boolean tryToJoin(
      List<RowGroup> groups, Storage target, String name, Runnable onProgress) {
    Map<String, List<RowGroup>> byDay = groups.stream().collect(groupingBy(RowGroup::day));
    try {
      for (var day : byDay.entrySet()) {
        join(day.getValue(), target.resolve(day.getKey()).resolve(name), onProgress);
      }
      return true;
    } catch (IOException | RuntimeException | FSError e) {
      byDay.keySet().forEach(day -> target.resolve(day).resolve(name).delete());
      return false;
    }
  }

  private void join(List<RowGroup> groups, Storage target, Runnable onProgress) throws IOException {
    var byFile = groups.stream().collect(groupingBy(RowGroup::file, LinkedHashMap::new, toList()));
    try (ParquetFileWriter writer = SalesFile.open(new Path(target.location()), hadoop)) {
      for (var file : byFile.entrySet()) {
        try (ParquetFileReader reader = open(file.getKey());
            var bytes = HadoopInputFile.fromPath(new Path(file.getKey()), hadoop).newStream()) {
          for (RowGroup group : file.getValue()) {
            writer.appendRowGroup(bytes, reader.getRowGroups().get(group.index()), false);
            onProgress.run();
          }
        }
      }
      writer.end(Map.of());
    }
  }

  /**
   * Returns what takes the place of a row group once the rejected sales are out of it: the row
   * group itself, nothing, or what was written to the new file {@code target}.
   */
  List<RowGroup> without(Places rejected, int partition, RowGroup group, String target)
      throws IOException {
    try (ParquetFileReader reader = open(group.file())) {
      BitSet dropped;
      try (PageReadStore pages = reader.readRowGroup(group.index())) {
        dropped = rowsOf(rejected, partition, pages);
        if (dropped.isEmpty()) {
          return List.of(group);
        }
        if (dropped.cardinality() == pages.getRowCount()) {
          return List.of();
        }
      }
      try (SalesFile file = new SalesFile(new Path(target), hadoop);
          PageReadStore pages = reader.readRowGroup(group.index())) {
        file.copyWithout(dropped, pages);
      }
    }
    return of(group.day(), target);
  }

  private static BitSet rowsOf(Places places, int partition, PageReadStore pages) {
    // Looking a place up is slow, and its offset's lowest bits rule most rows out.
    BitSet mayBeAmong = new BitSet();
    places.forEachPlace(place -> mayBeAmong.set((int) (place.offset() & LOW_BITS)));
    BitSet rows = new BitSet();
    ColumnReader offsets = columnOf(pages, SalesColumns.OFFSET);
    ColumnReader items = columnOf(pages, SalesColumns.ITEM);
    for (int row = 0; row < pages.getRowCount(); row++) {
      long offset = offsets.getLong();
      int item = items.getInteger();
      if (mayBeAmong.get((int) (offset & LOW_BITS))
          && places.contains(new Place(partition, offset, item))) {
        rows.set(row);
      }
      offsets.consume();
      items.consume();
    }
    return rows;
  }

  private static ColumnReader columnOf(PageReadStore pages, String name) {
    return SourceColumn.readerOf(SalesColumns.named(name), pages);
  }

  /** Writes the sales of these files, which any release may have written, as full row groups. */
  public void merge(List<Storage> files, Storage target, Runnable onProgress) throws IOException {
    try (SalesFile merged = new SalesFile(new Path(target.location()), hadoop)) {
      for (Storage file : files) {
        try (ParquetFileReader reader = open(file.location())) {
          for (int index = 0; index < reader.getRowGroups().size(); index++) {
            try (PageReadStore pages = reader.readRowGroup(index)) {
              merged.copy(reader.getFileMetaData().getSchema(), pages);
            }
            onProgress.run();
          }
        }
      }
    }
  }

  private ParquetFileReader open(String file) throws IOException {
    return ParquetFileReader.open(
        HadoopInputFile.fromPath(new Path(file), hadoop),
        // A row group is read whole, so reading its columns side by side gains nothing.
        HadoopReadOptions.builder(hadoop)
            .withUseHadoopVectoredIo(false)
            .usePageChecksumVerification()
            .build());
  }
}
