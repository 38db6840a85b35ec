package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.result.BusinessCalendar;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of either table, and how the output topics change it. It knows no SQL. */
final class TableRow {
  /** The newest value of one key of a topic. */
  record Published(long batch, RowSum sums, @Nullable BusinessCalendar calendar) {}

  /**
   * What the sink notes beside a row's figures.
   *
   * @param recounted what this run has found so far, while the row still shows an earlier run's
   *     larger figures
   */
  record Books(Map<String, Published> published, @Nullable RowSum recounted) {
    static final Books NEW = new Books(Map.of(), null);
  }

  RowSum sums;
  @Nullable String shopName;
  String runId;
  Books books;

  TableRow(RowSum sums, @Nullable String shopName, String runId, Books books) {
    this.sums = sums;
    this.shopName = shopName;
    this.runId = runId;
    this.books = books;
  }

  /**
   * A total is absolute, so only its difference to the one before is added. That makes a repeat
   * idempotent.
   */
  void apply(Change change, String run) {
    if (!run.equals(runId)) {
      runId = run;
      books = new Books(Map.of(), RowSum.ZERO);
    }
    RowSum difference = change.sums();
    if (change.series() != null) {
      Published before =
          books.published().getOrDefault(change.series(), new Published(-1, RowSum.ZERO, null));
      // When partitions are added, a key moves and leaves its old value.
      if (change.batch() < before.batch()) {
        return;
      }
      difference = difference.minus(before.sums());
      Map<String, Published> published = new HashMap<>(books.published());
      published.put(
          change.series(), new Published(change.batch(), change.sums(), change.calendar()));
      books = new Books(published, books.recounted());
    }
    shopName = change.shopName() == null ? shopName : Key.storable(change.shopName());
    add(difference, change.isRecount());
  }

  /**
   * A recount that finds fewer sales than the row has lacks those that Kafka has deleted, and does
   * not replace it.
   */
  private void add(RowSum difference, boolean isRecount) {
    if (!isRecount || books.recounted() == null) {
      sums = sums.plus(difference);
      return;
    }
    RowSum recounted = books.recounted().plus(difference);
    boolean isWhole = recounted.all().count() >= sums.all().count();
    sums = isWhole ? recounted : sums;
    books = new Books(books.published(), isWhole ? null : recounted);
  }

  /** Whether an earlier run has put other sales on this day than the change's would. */
  boolean hasOtherCalendar(Change change, String run) {
    return !run.equals(runId)
        && books.published().values().stream()
            .anyMatch(old -> old.calendar() == null || !old.calendar().equals(change.calendar()));
  }

  /** Whether it has sales of an earlier run, which the topics no longer show. */
  boolean holdsHistory(String run) {
    return !run.equals(runId) || books.recounted() != null;
  }

  /** Once all of its sales were retracted. */
  boolean isEmpty() {
    return !sums.holdsAnything()
        && books.published().values().stream().noneMatch(each -> each.sums().holdsAnything());
  }
}
