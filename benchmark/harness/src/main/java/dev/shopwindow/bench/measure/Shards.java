package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.text.Figures;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How much of the work a cluster could share out, with one shard and with many. */
final class Shards {
  static final String MANY_SHARDS = "--shards=16";

  private static final double LEAST_PARALLELISM = 6;
  private static final String ONE = "1 shard";
  private static final String MANY = "16 shards";

  private final Lab lab;
  private final Report report;
  private final Rounds<LoggedRun> rounds = new Rounds<>();

  Shards(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  static Backlog backlog(Plan plan) {
    return Backlog.of(
        "shards", Sales.ofManyShops(plan.salesOr(2_000_000)), Style.REALISTIC_WITH_IDS);
  }

  static String describe(Sales sales) {
    return "%s with ids from %s on %s"
        .formatted(
            Figures.count(sales.count(), "sale"),
            Figures.count(sales.shops(), "shop"),
            Figures.count(sales.partitions(), "partition"));
  }

  void measure() {
    Backlog backlog = lab.loaded(backlog(lab.plan()));
    List<String> heap = lab.launcher().usualHeap();
    rounds.enter(ONE, () -> LoggedRun.of(lab, backlog, heap, List.of()));
    rounds.enter(MANY, () -> LoggedRun.of(lab, backlog, heap, List.of(MANY_SHARDS)));
    rounds.run(lab.plan().runsOr(1), lab.log(), LoggedRun::inWords);

    report.table(
        "Shards, for " + describe(backlog.sales()),
        List.of(
            "Shards",
            "Whole process",
            "All tasks' work",
            "Longest path",
            "Work to path",
            "The same in CPU time"),
        List.of(row(ONE), row(MANY)));
    double parallelism = parallelism(MANY, EventLog.Task::time).median();
    report.target(
        "With 16 shards, the work is at least 6 times its longest path",
        Unit.TIMES.show(parallelism),
        parallelism >= LEAST_PARALLELISM);
  }

  private List<String> row(String name) {
    return List.of(
        name,
        rounds.samples(name, LoggedRun::seconds).show(Unit.SECONDS),
        rounds.samples(name, run -> run.log().work(EventLog.Task::time) / 1e3).show(Unit.SECONDS),
        rounds
            .samples(name, run -> run.log().longestPath(EventLog.Task::time) / 1e3)
            .show(Unit.SECONDS),
        parallelism(name, EventLog.Task::time).show(Unit.TIMES),
        parallelism(name, EventLog.Task::cpuTime).show(Unit.TIMES));
  }

  private Samples parallelism(String name, ToDoubleFunction<EventLog.Task> cost) {
    return rounds.samples(name, run -> run.log().parallelism(cost));
  }
}
