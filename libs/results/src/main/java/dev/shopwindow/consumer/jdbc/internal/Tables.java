package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.text.Figures;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The sink's tables, on one connection. They are written only under the {@link TableLease}. */
final class Tables {
  private final Sql sql;
  private final TableLease lease;
  private final ResultTable totals;
  private final ResultTable days;
  private final Positions positions;
  private final String tableOptions;
  private final Consumer<String> notices;

  Tables(Connection connection, Database database, TableLease lease, Consumer<String> notices)
      throws SQLException {
    this.sql = new Sql(connection, database.dialect);
    this.lease = lease;
    this.totals = ResultTable.totals(sql, database.prefix);
    this.days = ResultTable.days(sql, database.prefix);
    this.positions = Positions.of(sql, database.prefix);
    this.tableOptions = database.dialect.prepare(sql);
    this.notices = notices;
    connection.commit();
  }

  /**
   * Takes the lease as soon as it is free, or else if it is still the same after so many pauses.
   */
  boolean tryLease(int pauses, Runnable pause) throws SQLException {
    String first = lease.look(sql, tableOptions);
    for (int paused = 0; paused < pauses; paused++) {
      String now = lease.look(sql, tableOptions);
      if (lease.isFreeOrOwn(now) && lease.tryTake(sql, now)) {
        return true;
      }
      pause.run();
    }
    return lease.tryTake(sql, first);
  }

  /** Also finds out whether the database still takes writes. */
  void renewLease() throws SQLException {
    lease.renew(sql);
    sql.connection().commit();
  }

  /** A table that was dropped is made anew, and rebuilt from the topics. */
  void createMissing() throws SQLException {
    begin();
    sql.connection().commit();
  }

  /** Begins a transaction that has the lease and all tables. */
  private void begin() throws SQLException {
    lease.renew(sql);
    Set<String> existing = sql.existing(List.of(positions.name(), totals.name(), days.name()));
    if (!existing.contains(positions.name())) {
      positions.create(tableOptions);
      beginAgain();
    }
    for (ResultTable table : List.of(totals, days)) {
      if (!existing.contains(table.name())) {
        positions.forget(table);
        table.create(tableOptions);
        beginAgain();
      }
    }
  }

  /** In MySQL, making a table commits, and so lets go of the lease's row. */
  private void beginAgain() throws SQLException {
    sql.connection().commit();
    lease.renew(sql);
  }

  /**
   * Writes all up to the end of a batch in one transaction, and returns the number of changes.
   * Nothing if a reset came between.
   */
  OptionalLong advanceTo(Progress cut, OutputFeed feed) throws SQLException {
    Map<String, String> topicIds = feed.topicIds(cut.run());
    if (!feed.newest().map(newest -> newest.run().id()).equals(Optional.of(cut.run().id()))) {
      return OptionalLong.empty();
    }
    begin();
    Map<String, Position> stored = positions.readToChange();
    refuseAnOlderKafka(stored.get(totals.name()), cut);
    if (createSetAsideTables(stored, cut.run())) {
      beginAgain();
      stored = positions.readToChange();
    }
    TableWriter toDays = writerOf(days, stored.get(days.name()), cut.run());
    TableWriter toTotals = writerOf(totals, stored.get(totals.name()), cut.run());
    Transfer transfer = new Transfer(feed, cut, topicIds);
    try {
      positions.write(days, transfer.days(toDays));
      positions.write(totals, transfer.totals(toTotals));
    } catch (TableWriter.Failed e) {
      throw e.reason;
    }
    if (!feed.topicIds(cut.run()).equals(topicIds)) {
      sql.connection().rollback();
      return OptionalLong.empty();
    }
    sql.connection().commit();
    for (TableWriter each : List.of(toTotals, toDays)) {
      if (each.setAside() > 0) {
        notices.accept(
            "The recount does not fit %s of the same time, which moved to %s."
                .formatted(Figures.count(each.setAside(), "old row"), each.table.setAsideName()));
      }
    }
    return OptionalLong.of(toDays.changes() + toTotals.changes());
  }

  private void refuseAnOlderKafka(@Nullable Position at, Progress cut) throws SQLException {
    if (at != null && at.run().id().equals(cut.run().id()) && at.isAheadOf(cut)) {
      for (ResultTable table : List.of(totals, days)) {
        positions.write(
            table,
            new Position(
                at.run(), at.batch(), at.inputEnds(), at.next(), Position.Past.AHEAD_OF_KAFKA));
      }
      sql.connection().commit();
      throw Failure.of(
          "%s has sales that Kafka has lost, as after a restore.%nRun `%s`, and the sink sets those rows aside. Or give another --table-prefix."
              .formatted(totals.name(), Deployment.ofThisProcess().command("reset")));
    }
  }

  /** For the rows that a recount may not fit. Returns whether any table may have such rows. */
  private boolean createSetAsideTables(Map<String, Position> stored, Run run) throws SQLException {
    boolean needed = false;
    for (ResultTable table : List.of(totals, days)) {
      Position old = stored.get(table.name());
      if (old == null || old.run().id().equals(run.id())) {
        continue;
      }
      Position.Past past = old.afterReset(run, table.hasWindows()).past();
      // Only the days themselves tell whether a shop's calendar has changed.
      if (past == Position.Past.RECOUNTED_OTHERWISE
          || (past == Position.Past.RECOUNTED && !table.hasWindows())) {
        table.createSetAside(tableOptions);
        needed = true;
      }
    }
    return needed;
  }

  private TableWriter writerOf(ResultTable table, @Nullable Position stored, Run run)
      throws SQLException {
    if (stored == null && !table.isEmpty()) {
      throw Failure.of(
          "%s has rows, and %s does not say how far they go.%nRename or drop that table, or give another --table-prefix."
              .formatted(table.name(), positions.name()));
    }
    Position from = stored == null ? Position.atStartOf(run, Position.Past.NONE) : stored;
    if (!from.run().topic().equals(run.topic())) {
      throw Failure.of(
          "%s holds the sales of the topic %s.%nGive that --topic, or another --table-prefix."
              .formatted(table.name(), from.run().topic()));
    }
    if (!from.run().id().equals(run.id())) {
      from = from.afterReset(run, table.hasWindows());
      if (from.past() == Position.Past.NONE) {
        table.clear();
      }
      String plan =
          switch (from.past()) {
            case NONE -> "gets the recount in place of its rows";
            case APART -> "keeps its rows, and takes all sales from now on for new ones";
            default -> "keeps the rows that the topics cannot rebuild";
          };
      notices.accept("After a reset, " + table.name() + " " + plan + ".");
    }
    return new TableWriter(table, from);
  }
}
