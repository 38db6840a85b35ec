package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.read.Results;
import dev.shopwindow.consumer.sort.internal.Sums;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.KeyedSort;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * For the audit: holds the tables against the output topics, as those were after the tables' own
 * last batch. It adds the topics up anew, and uses none of the sink's bookkeeping for that.
 */
public record TableCheck(
    Database database, Cluster cluster, Consumer<String> differences, Consumer<String> notChecked) {
  private static final int MAX_NAMED = 100;

  /** Returns the number of rows that it compared. */
  public long compareUpTo(Progress newest) {
    try (Connection connection = database.connect()) {
      Sql sql = new Sql(connection, database.dialect);
      sql.begin();
      Positions positions = Positions.of(sql, database.prefix);
      Map<String, Position> stored =
          sql.existing(List.of(positions.name())).isEmpty() ? Map.of() : positions.read();
      long rows = 0;
      for (ResultTable table :
          List.of(
              ResultTable.totals(sql, database.prefix), ResultTable.days(sql, database.prefix))) {
        Optional<Position> position = Optional.ofNullable(stored.get(table.name()));
        if (position.filter(at -> at.run().id().equals(newest.run().id())).isEmpty()) {
          throw Failure.of(
              "%s at %s has nothing of this run yet.%n%s, or check --table-prefix."
                  .formatted(table.name(), database, howToFillTables()));
        }
        long behind = newest.batch() - position.get().batch();
        if (behind > 0) {
          notChecked.accept(
              "what came after batch %d, which %s does not have yet."
                  .formatted(position.get().batch(), table.name()));
        }
        rows += compare(table, position.get());
      }
      return rows;
    } catch (SQLException e) {
      throw database.explain(e);
    }
  }

  private long compare(ResultTable table, Position at) throws SQLException {
    try (Scratch scratch = new Scratch()) {
      KeyedSort<RowFacts> facts = RowFacts.newSort(scratch);
      if (table.hasWindows()) {
        addTotals(at, facts);
      } else if (at.run().daysTopicId() != null) {
        addDays(at, facts);
      }
      table.forEach(
          (key, row) -> {
            boolean history = at.past() != Position.Past.NONE && row.holdsHistory(at.run().id());
            facts.add(RowFacts.row(key, row.sums, history));
          });
      return judge(table, facts);
    }
  }

  private long judge(ResultTable table, KeyedSort<RowFacts> facts) {
    AtomicLong right = new AtomicLong();
    AtomicLong wrong = new AtomicLong();
    AtomicLong history = new AtomicLong();
    Consumer<RowFacts> judge =
        row -> {
          if (row.holdsHistory()) {
            history.incrementAndGet();
          } else if (!row.inTable().minus(row.inTopics()).holdsAnything()) {
            right.addAndGet(row.hasRow() ? 1 : 0);
          } else if (row.hasRow() && row.mayBeCompacted()) {
            history.incrementAndGet();
          } else if (wrong.incrementAndGet() <= MAX_NAMED) {
            Object found = row.hasRow() ? row.inTable() : "no row";
            differences.accept(
                "%s has %s for %s, and the topics have %s."
                    .formatted(table.name(), found, row.key(), row.inTopics()));
          }
        };
    facts.forEachGroup(group -> group.forEach(judge));

    if (wrong.get() > 0) {
      differences.accept(
          "%s differs in %s. Rename or drop it, and the sink rebuilds it from the topics."
              .formatted(table.name(), Figures.count(wrong.get(), "row")));
    }
    if (history.get() > 0) {
      notChecked.accept(
          "%s of %s: the topics no longer have their figures."
              .formatted(Figures.count(history.get(), "row"), table.name()));
    }
    return right.get() + wrong.get();
  }

  private void addTotals(Position at, KeyedSort<RowFacts> facts) {
    Results results = new Results(cluster, stranger -> {});
    results.forEachTotal(
        total -> isBy(at, total.batch(), Key.of(total), facts),
        total -> facts.add(RowFacts.published(Key.of(total), RowSum.of(total))));
    Offsets ends = new Offsets(at.inputEnds());
    results.forEachLate(
        late -> {
          if (ends.isPast(late.partition(), late.offset())) {
            Sums.sharesOf(late)
                .forEach(share -> facts.add(RowFacts.late(Key.of(share), RowSum.ofLate(share))));
          }
        });
  }

  private void addDays(Position at, KeyedSort<RowFacts> facts) {
    new Results(cluster, stranger -> {})
        .forEachDay(
            day -> at.run().id().equals(day.runId()) && isBy(at, day.batch(), Key.of(day), facts),
            day -> facts.add(RowFacts.published(Key.of(day), RowSum.of(day))));
  }

  private static boolean isBy(
      Position at, @Nullable Long batch, Key key, KeyedSort<RowFacts> facts) {
    if (batch != null && batch > at.batch()) {
      facts.add(RowFacts.publishedLater(key));
    }
    return batch != null && batch <= at.batch();
  }

  /** On the stack, the audit checks the tables only while the sink is running. */
  private static String howToFillTables() {
    Deployment deployment = Deployment.ofThisProcess();
    return deployment.kind() == Deployment.Kind.STACK
        ? "See what the sink is doing with `%s`"
            .formatted(deployment.make("logs SERVICE=jdbc-sink"))
        : "Run `%s`".formatted(deployment.command("jdbc-sink"));
  }
}
