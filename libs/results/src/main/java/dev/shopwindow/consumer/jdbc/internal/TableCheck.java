package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.read.Results;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
    Set<Key> compacted = new HashSet<>();
    Map<Key, RowSum> expected =
        table.hasWindows() ? totalsAt(at, compacted) : daysAt(at, compacted);
    List<String> wrong = new ArrayList<>();
    AtomicLong compared = new AtomicLong();
    AtomicLong history = new AtomicLong();
    table.forEach(
        (key, row) -> {
          RowSum known = Objects.requireNonNullElse(expected.remove(key), RowSum.ZERO);
          if (at.past() != Position.Past.NONE && row.holdsHistory(at.run().id())) {
            history.incrementAndGet();
          } else if (!row.sums.minus(known).holdsAnything()) {
            compared.incrementAndGet();
          } else if (compacted.contains(key)) {
            history.incrementAndGet();
          } else {
            wrong.add(
                "%s has %s for %s, and the topics have %s."
                    .formatted(table.name(), row.sums, key, known));
          }
        });
    expected.forEach(
        (key, known) -> {
          if (known.holdsAnything()) {
            wrong.add(
                "%s has no row for %s, and the topics have %s."
                    .formatted(table.name(), key, known));
          }
        });
    wrong.stream().limit(MAX_NAMED).forEach(differences);
    if (!wrong.isEmpty()) {
      differences.accept(
          "%s differs in %s. Rename or drop it, and the sink rebuilds it from the topics."
              .formatted(table.name(), Figures.count(wrong.size(), "row")));
    }
    if (history.get() > 0) {
      notChecked.accept(
          "%s of %s: the topics no longer have their figures."
              .formatted(Figures.count(history.get(), "row"), table.name()));
    }
    return compared.get() + wrong.size();
  }

  /** {@code compacted} gets the keys that have only newer values. */
  private Map<Key, RowSum> totalsAt(Position at, Set<Key> compacted) {
    Map<Key, RowSum> sums = new HashMap<>();
    Results results = new Results(cluster, stranger -> {});
    results
        .totals(total -> isBy(at, total.batch(), Key.of(total), compacted))
        .forEach(total -> sums.merge(Key.of(total), RowSum.of(total), RowSum::plus));
    compacted.removeAll(sums.keySet());
    Offsets ends = new Offsets(at.inputEnds());
    results.forEachLate(
        late -> {
          if (ends.isPast(late.partition(), late.offset())) {
            late.missedWindows().stream()
                .map(window -> Total.of(window, late.sale()))
                .forEach(share -> sums.merge(Key.of(share), RowSum.ofLate(share), RowSum::plus));
          }
        });
    return sums;
  }

  private Map<Key, RowSum> daysAt(Position at, Set<Key> compacted) {
    Map<Key, RowSum> sums = new HashMap<>();
    if (at.run().daysTopicId() != null) {
      new Results(cluster, stranger -> {})
          .days(
              day ->
                  at.run().id().equals(day.runId())
                      && isBy(at, day.batch(), Key.of(day), compacted))
          .forEach(day -> sums.put(Key.of(day), RowSum.of(day)));
    }
    compacted.removeAll(sums.keySet());
    return sums;
  }

  private static boolean isBy(Position at, @Nullable Long batch, Key key, Set<Key> newer) {
    if (batch != null && batch > at.batch()) {
      newer.add(key);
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
