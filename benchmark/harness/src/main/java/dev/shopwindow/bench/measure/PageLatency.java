package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.common.text.Figures;
import java.util.List;

/**
 * From when a sale is due to be sent until an open page is told of it, and what that page costs.
 */
record PageLatency(Lab lab, Report report) {
  private static final String OPEN = "A page is open";
  private static final String NONE = "No page is open";

  void measure() {
    lab.plan().ratesOr(5, 10_000).forEach(this::measureAt);
  }

  private void measureAt(int rate) {
    LiveRun live = new LiveRun(lab, Contender.SHOPWINDOW, rate);
    Rounds<LiveRun.Result> rounds = new Rounds<>();
    rounds.enter(OPEN, () -> live.run(true));
    rounds.enter(NONE, () -> live.run(false));
    rounds.run(lab.plan().runsOr(1), lab.log(), run -> Unit.PERCENT.show(run.percentOfACore()));

    String at = Figures.count(rate, "sale") + " a second";
    report.table(
        "The page at " + at,
        List.of(
            "Run", "On the page, p50", "On the page, p99", "In a total, p99", "Share of a core"),
        List.of(
            row(rounds, OPEN, onThePage(rounds, 50), onThePage(rounds, 99)),
            row(rounds, NONE, "", "")));
    double p99 = rounds.median(OPEN, run -> run.onThePage(99)).orElseThrow();
    report.target(
        "At " + at + ", the page's p99 is under 250 ms", Unit.MILLISECONDS.show(p99), p99 < 250);
  }

  private static String onThePage(Rounds<LiveRun.Result> rounds, double percent) {
    return rounds.samples(OPEN, run -> run.onThePage(percent)).show(Unit.MILLISECONDS);
  }

  private static List<String> row(
      Rounds<LiveRun.Result> rounds, String name, String p50, String p99) {
    return List.of(
        name,
        p50,
        p99,
        rounds.samples(name, LiveRun.Result::p99).show(Unit.MILLISECONDS),
        rounds.samples(name, LiveRun.Result::percentOfACore).show(Unit.PERCENT));
  }
}
