package dev.shopwindow.consumer.jdbc.internal;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.roaringbitmap.RoaringBitmap;

/**
 * Takes one table's changes within a transaction. Another thread writes each thousand while the
 * next are read.
 */
final class TableWriter {
  private static final int CHANGES_A_STATEMENT = 1_000;

  /** Carries an exception through the reading of a topic. */
  static final class Failed extends RuntimeException {
    final SQLException reason;

    Failed(SQLException reason) {
      super(reason);
      this.reason = reason;
    }
  }

  final ResultTable table;
  final Position from;
  private final Predicate<Key> isNew;
  private final List<Change> waiting = new ArrayList<>();
  private CompletableFuture<?> writing = CompletableFuture.completedFuture(null);
  private long changes;
  private long setAside;

  TableWriter(ResultTable table, Position from) throws SQLException {
    this.table = table;
    this.from = from;
    // A first load need not look for a key whose hash it has not met.
    RoaringBitmap hashes = new RoaringBitmap();
    this.isNew =
        from.batch() < 0 && table.isEmpty()
            ? key -> hashes.checkedAdd(key.hashCode())
            : key -> false;
  }

  void add(Change change) {
    waiting.add(change);
    changes++;
    if (waiting.size() == CHANGES_A_STATEMENT) {
      awaitWritten();
      List<Change> taken = List.copyOf(waiting);
      waiting.clear();
      writing = CompletableFuture.runAsync(() -> write(taken));
    }
  }

  /** Only after this is the connection free for other statements. */
  void flush() {
    awaitWritten();
    if (!waiting.isEmpty()) {
      write(waiting);
      waiting.clear();
    }
  }

  private void awaitWritten() {
    try {
      writing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void write(List<Change> some) {
    try {
      List<Change> misfits = misfitsAmong(some);
      if (!misfits.isEmpty()) {
        setAside += table.setAsideFrom(misfits, from.run().id());
      }
      table.apply(some, from.run().id(), isNew);
    } catch (SQLException e) {
      throw new Failed(e);
    }
  }

  /** The recounts that cannot be merged with the rows of earlier runs. */
  private List<Change> misfitsAmong(List<Change> some) throws SQLException {
    List<Change> recounts = some.stream().filter(Change::isRecount).toList();
    if (recounts.isEmpty() || from.past() == Position.Past.RECOUNTED_OTHERWISE) {
      return recounts;
    }
    return table.hasWindows() ? List.of() : table.withOtherCalendars(recounts, from.run().id());
  }

  long changes() {
    return changes;
  }

  long setAside() {
    return setAside;
  }
}
