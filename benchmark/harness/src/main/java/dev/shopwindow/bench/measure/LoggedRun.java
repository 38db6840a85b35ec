package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.common.text.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run of Shopwindow with Spark's event log on. */
record LoggedRun(double seconds, EventLog log) {
  /** Clears the backlog with no archive, and checks the totals. */
  static LoggedRun of(Lab lab, Backlog backlog, List<String> jvmFlags, List<String> options) {
    Path folder = lab.workspace().newFolder();
    String[] all =
        Stream.concat(options.stream(), Stream.of(Lab.NO_ARCHIVE)).toArray(String[]::new);
    Outcome outcome = lab.clear(backlog, 0, EventLog.withFlagsFor(folder, jvmFlags), all);
    return new LoggedRun(outcome.seconds(), EventLog.in(folder));
  }

  /** The time, and a line for each stage, from which to see where the longest path lies. */
  String inWords() {
    return log.stages().stream()
        .map(LoggedRun::lineOf)
        .collect(Collectors.joining("", Unit.SECONDS.show(seconds), ""));
  }

  private static String lineOf(EventLog.Stage stage) {
    return "%n  Stage %d: %s, work %s, longest %s (CPU %s and %s), %s"
        .formatted(
            stage.id(),
            Figures.count(stage.tasks().size(), "task"),
            Unit.MILLISECONDS.show(stage.work(EventLog.Task::time)),
            Unit.MILLISECONDS.show(stage.longestTask(EventLog.Task::time)),
            Unit.MILLISECONDS.show(stage.work(EventLog.Task::cpuTime)),
            Unit.MILLISECONDS.show(stage.longestTask(EventLog.Task::cpuTime)),
            stage.name());
  }
}
