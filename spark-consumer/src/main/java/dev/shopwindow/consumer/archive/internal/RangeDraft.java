package dev.shopwindow.consumer.archive.internal;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import java.io.IOException;
import java.time.ZoneId;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/**
 * The sales of one range, as a folder of files for each day. A draft only saves work. So whatever
 * goes wrong, it is given up, and the archive reads the range from Kafka.
 */
public final class RangeDraft implements AutoCloseable {
  /**
   * The file with the offsets of the drafted sales. It tells the archive which rejected sales it
   * must take out, with no need to read the sales.
   */
  static final String OFFSETS = "offsets";

  private final Path folder;
  private final Path unfinished;
  private final Configuration hadoop;
  private final DayFiles files;
  private final Roaring64NavigableMap offsets = new Roaring64NavigableMap();

  RangeDraft(Path folder, ZoneId zone, Configuration hadoop) {
    this.folder = folder;
    this.unfinished = folder.suffix("_" + UUID.randomUUID());
    this.hadoop = hadoop;
    this.files = new DayFiles(unfinished, zone, hadoop);
  }

  /** A sale may be left out only if it is certain to be rejected. */
  public void add(Sale sale, Place place) {
    files.add(sale, place);
    offsets.addLong(place.offset());
  }

  /**
   * After the range's last sale. Only now does the folder get the name by which it is found, with
   * its number of files.
   */
  public void finish() {
    if (!files.finish() || files.fileCount() == 0) {
      return;
    }
    try {
      FileSystem storage = unfinished.getFileSystem(hadoop);
      offsets.runOptimize();
      try (var out = storage.create(new Path(unfinished, OFFSETS))) {
        offsets.serialize(out);
      }
      Path finished = folder.suffix("-" + files.fileCount());
      // Spark may run a task twice.
      if (!storage.exists(finished)) {
        storage.rename(unfinished, finished);
      }
    } catch (IOException | RuntimeException e) {
      close();
    }
  }

  /** Deletes what is not finished. */
  @Override
  public void close() {
    files.giveUp();
  }
}
