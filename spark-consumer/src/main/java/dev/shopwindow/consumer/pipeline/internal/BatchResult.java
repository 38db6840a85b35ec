package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterables;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LastRecord;
import dev.shopwindow.consumer.intake.Tally;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** All that a micro-batch's tasks made beside the rows of its totals. */
public record BatchResult(List<TaskResult> tasks) {
  /** A task that Spark ran twice counts once, and a straggler from another batch does not count. */
  static BatchResult of(long batch, List<TaskResult> received) {
    Map<String, TaskResult> byName = new TreeMap<>();
    received.stream()
        .filter(task -> task.batch() == batch)
        .forEach(task -> byName.put(task.name(), task));
    return new BatchResult(List.copyOf(byName.values()));
  }

  public Tally tally() {
    return Tally.sum(tasks.stream().map(TaskResult::tally).toList());
  }

  /** For each partition, the newest of this batch's last records and the earlier ones. */
  List<LastRecord> lastRecords(List<LastRecord> earlier) {
    Map<Integer, LastRecord> newest = new TreeMap<>();
    Stream.concat(earlier.stream(), tasks.stream().flatMap(task -> task.lastRecords().stream()))
        .forEach(
            record ->
                newest.merge(
                    record.partition(),
                    record,
                    BinaryOperator.maxBy(Comparator.comparingLong(LastRecord::offset))));
    return List.copyOf(newest.values());
  }

  List<PendingDeadLetters> deadLetters() {
    return tasks.stream().map(TaskResult::deadLetters).toList();
  }

  /** The days that the driver is to publish. Of two for one day, the later one holds. */
  Iterable<DayTotal> days() {
    return Iterables.concat(Iterables.transform(tasks, TaskResult::days));
  }

  List<Published> published() {
    return tasks.stream().flatMap(task -> task.published().stream()).toList();
  }
}
