package dev.shopwindow.consumer.archive.internal;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;

/**
 * The sales of one range, as a folder of files for each day. A draft only saves work. So whatever
 * goes wrong, it is given up, and the archive reads the range from Kafka. Hadoop reports a full
 * disk as an {@link FSError}.
 */
public final class RangeDraft implements AutoCloseable {
  private static final int OPEN_DAYS = 3;

  /** Where the days are so mixed that files get fewer sales, Spark does better by sorting them. */
  private static final int SALES_A_FILE = 2_000;

  private static final int FILES_IN_ANY_CASE = 8;

  private final Path folder;
  private final Path unfinished;
  private final ZoneId zone;
  private final Configuration hadoop;

  /** The one that was used longest ago comes first. */
  private final Map<LocalDate, SalesFile> open = new LinkedHashMap<>(8, 0.75f, true);

  private long sales;
  private int files;
  private boolean ended;

  RangeDraft(Path folder, ZoneId zone, Configuration hadoop) {
    this.folder = folder;
    this.unfinished = folder.suffix("_" + UUID.randomUUID());
    this.zone = zone;
    this.hadoop = hadoop;
  }

  public void add(Sale sale, Place place) {
    try {
      if (!ended) {
        fileOf(LocalDate.ofInstant(sale.transactionTimestamp(), zone)).add(sale, place);
        sales++;
      }
    } catch (IOException | RuntimeException | FSError e) {
      close();
    }
  }

  private SalesFile fileOf(LocalDate day) throws IOException {
    SalesFile file = open.get(day);
    if (file == null) {
      if (++files > FILES_IN_ANY_CASE + sales / SALES_A_FILE) {
        throw new IOException("The days are too mixed.");
      }
      if (open.size() == OPEN_DAYS) {
        LocalDate eldest = open.keySet().iterator().next();
        requireNonNull(open.remove(eldest)).close();
      }
      file = new SalesFile(new Path(unfinished, "date=" + day + "/" + files), hadoop);
      open.put(day, file);
    }
    return file;
  }

  /**
   * After the range's last sale. Only now does the folder get the name by which it is found, with
   * its number of files.
   */
  public void finish() {
    try {
      for (SalesFile file : open.values()) {
        file.close();
      }
      open.clear();
      Path finished = folder.suffix("-" + files);
      var storage = finished.getFileSystem(hadoop);
      // Spark may run a task twice.
      if (!ended && sales > 0 && !storage.exists(finished)) {
        storage.rename(unfinished, finished);
      }
    } catch (IOException | RuntimeException | FSError e) {
      close();
    }
  }

  /** Deletes what is not finished. */
  @Override
  public void close() {
    ended = true;
    for (SalesFile file : open.values()) {
      quietly(file::close);
    }
    open.clear();
    quietly(() -> unfinished.getFileSystem(hadoop).delete(unfinished, true));
  }

  private static void quietly(IORunnable tidying) {
    try {
      tidying.run();
    } catch (IOException | RuntimeException | FSError leftToTheNextStart) {
      // That deletes all drafts.
    }
  }
}
