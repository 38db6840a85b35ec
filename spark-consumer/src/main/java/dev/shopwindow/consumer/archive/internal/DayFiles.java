package dev.shopwindow.consumer.archive.internal;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.store.internal.archive.ArchiveFiles;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Writes sales as they come, to a folder of files for each day. This is only the cheap way to write
 * them. Whatever goes wrong, it gives up and deletes its files, and the caller takes a slower way.
 */
public final class DayFiles implements AutoCloseable {
  private static final int OPEN_DAYS = 3;

  /** Where the days are so mixed that files get fewer sales, Spark does better by sorting them. */
  private static final int SALES_A_FILE = 2_000;

  private static final int FILES_IN_ANY_CASE = 8;

  private final Path folder;
  private final ZoneId zone;
  private final Configuration hadoop;
  private final List<Path> files = new ArrayList<>();

  /** The one that was used longest ago comes first. */
  private final Map<LocalDate, SalesFile> open = new LinkedHashMap<>(8, 0.75f, true);

  private long sales;
  private boolean givenUp;
  private boolean finished;

  public DayFiles(Path folder, ZoneId zone, Configuration hadoop) {
    this.folder = folder;
    this.zone = zone;
    this.hadoop = hadoop;
  }

  public void add(Sale sale, Place place) {
    try {
      if (!givenUp) {
        fileOf(LocalDate.ofInstant(sale.transactionTimestamp(), zone)).add(sale, place);
        sales++;
      }
    } catch (IOException | RuntimeException e) {
      giveUp();
    }
  }

  private SalesFile fileOf(LocalDate day) throws IOException {
    SalesFile file = open.get(day);
    if (file == null) {
      if (files.size() >= FILES_IN_ANY_CASE + sales / SALES_A_FILE) {
        throw new IOException("The days are too mixed.");
      }
      if (open.size() == OPEN_DAYS) {
        LocalDate eldest = open.keySet().iterator().next();
        requireNonNull(open.remove(eldest)).close();
      }
      Path path =
          new Path(folder, ArchiveFiles.DAY + day + "/" + files.size() + ArchiveFiles.PARQUET);
      files.add(path);
      file = new SalesFile(path, hadoop);
      open.put(day, file);
    }
    return file;
  }

  public boolean hasGivenUp() {
    return givenUp;
  }

  /** Completes the files after the last sale, and says whether they hold all sales. */
  public boolean finish() {
    try {
      for (SalesFile file : open.values()) {
        file.close();
      }
      open.clear();
      finished = !givenUp;
    } catch (IOException | RuntimeException e) {
      giveUp();
    }
    return finished;
  }

  int fileCount() {
    return files.size();
  }

  /** What was written, once it is finished. */
  public List<RowGroup> rowGroups() throws IOException {
    List<RowGroup> groups = new ArrayList<>();
    for (Path file : files) {
      groups.addAll(new RowGroups(hadoop).of(file.getParent().getName(), file.toString()));
    }
    return groups;
  }

  /** Deletes the folder. */
  void giveUp() {
    givenUp = true;
    finished = false;
    for (SalesFile file : open.values()) {
      quietly(file::close);
    }
    open.clear();
    quietly(() -> folder.getFileSystem(hadoop).delete(folder, true));
  }

  /** Deletes the files unless they are finished. */
  @Override
  public void close() {
    if (!finished) {
      giveUp();
    }
  }

  private static void quietly(IORunnable tidying) {
    try {
      tidying.run();
    } catch (IOException | RuntimeException leftToTheNextStart) {
      // That deletes all drafts.
    }
  }
}
