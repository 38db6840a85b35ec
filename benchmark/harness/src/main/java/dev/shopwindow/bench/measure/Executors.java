package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Cores;
import dev.shopwindow.bench.process.SparkCluster;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The backlog of {@link Shards} on a standalone cluster: two executors of a core each, and one. */
final class Executors {
  private static final String ONE = "1 executor";
  private static final String TWO = "2 executors";

  private final Lab lab;
  private final Report report;
  private final Rounds<LoggedRun> rounds = new Rounds<>();

  Executors(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    Backlog backlog = lab.loaded(Shards.backlog(lab.plan()));
    List<Integer> available = Cores.available();
    // The last two, since the system tends to do its own work on the first.
    List<Integer> cores =
        available.size() < 2
            ? List.of()
            : List.of(available.get(available.size() - 1), available.get(available.size() - 2));
    rounds.enter(ONE, () -> clear(backlog, 1, cores));
    rounds.enter(TWO, () -> clear(backlog, 2, cores));
    rounds.run(lab.plan().runsOr(1), lab.log(), LoggedRun::inWords);

    report.table(
        "Executors, for " + Shards.describe(backlog.sales()) + ", with 16 shards",
        List.of("Cluster", "Whole process", "Speed to one", "First stage to last", "Speed to one"),
        List.of(row(ONE), row(TWO)));
    report.paragraph(
        cores.isEmpty()
            ? "The executors were not pinned to a core each, since that needs taskset and two cores."
            : "Each executor was pinned to a core of its own. The driver and the broker were not pinned.");
  }

  private LoggedRun clear(Backlog backlog, int executors, List<Integer> cores) {
    try (SparkCluster cluster =
        SparkCluster.start(lab.launcher(), lab.workspace().newFolder(), executors, cores)) {
      List<String> options = new ArrayList<>(cluster.consumerOptions());
      options.add(Shards.MANY_SHARDS);
      LoggedRun run = LoggedRun.of(lab, backlog, cluster.consumerFlags(), options);
      if (run.log().executors() != executors) {
        throw Failure.of(
            "The tasks ran on %s, and should have run on %d."
                .formatted(Figures.count(run.log().executors(), "executor"), executors));
      }
      return run;
    }
  }

  private List<String> row(String name) {
    ToDoubleFunction<LoggedRun> stages = run -> run.log().span() / 1e3;
    return List.of(
        name,
        rounds.samples(name, LoggedRun::seconds).show(Unit.SECONDS),
        Unit.TIMES.show(rounds.ratio(ONE, name, LoggedRun::seconds).orElseThrow()),
        rounds.samples(name, stages).show(Unit.SECONDS),
        Unit.TIMES.show(rounds.ratio(ONE, name, stages).orElseThrow()));
  }
}
