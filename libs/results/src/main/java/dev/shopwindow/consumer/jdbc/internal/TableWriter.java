package dev.shopwindow.consumer.jdbc.internal;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Takes one table's changes within a transaction, and writes them a thousand at a time. */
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

  final SalesTable table;
  final Position from;
  private final List<Change> waiting = new ArrayList<>();
  private long changes;
  private long setAside;

  TableWriter(SalesTable table, Position from) {
    this.table = table;
    this.from = from;
  }

  /** The recount is in a run's first batch. Only in append mode may its windows come later. */
  boolean isRecounting(boolean mayComeLater) {
    return (from.batch() < 0 || mayComeLater)
        && (from.past() == Position.Past.RECOUNTED
            || from.past() == Position.Past.RECOUNTED_OTHERWISE);
  }

  void add(Change change) {
    waiting.add(change);
    changes++;
    if (waiting.size() == CHANGES_A_STATEMENT) {
      flush();
    }
  }

  void flush() {
    try {
      List<Change> recounts = waiting.stream().filter(Change::isRecount).toList();
      List<Change> misfits =
          from.past() == Position.Past.RECOUNTED_OTHERWISE || recounts.isEmpty()
              ? recounts
              : table.hasWindows()
                  ? List.of()
                  : table.withOtherCalendars(recounts, from.run().id());
      if (!misfits.isEmpty()) {
        setAside += table.setAsideFrom(misfits, from.run().id());
      }
      if (!waiting.isEmpty()) {
        table.apply(waiting, from.run().id());
      }
      waiting.clear();
    } catch (SQLException e) {
      throw new Failed(e);
    }
  }

  long changes() {
    return changes;
  }

  long setAside() {
    return setAside;
  }
}
