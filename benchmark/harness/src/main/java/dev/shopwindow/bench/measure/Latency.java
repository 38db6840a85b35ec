package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.common.text.Figures;
import java.util.List;
import java.util.function.DoublePredicate;

/** From when a sale is due to be sent until a total that includes it is read. */
record Latency(Lab lab, Report report) {
  private static final int MODERATE_RATE = 1_000;
  private static final int HIGH_RATE = 10_000;
  private static final String OURS = Contender.SHOPWINDOW.title;

  void measure() {
    lab.plan().ratesOr(MODERATE_RATE, HIGH_RATE).forEach(this::measureAt);
  }

  private void measureAt(int rate) {
    Rounds<LiveRun.Result> rounds = LiveRun.roundsOf(Measure.LATENCY, lab, rate);
    rounds.run(
        lab.plan().runsOr(1),
        lab.log(),
        run ->
            "p50 "
                + Unit.MILLISECONDS.show(run.p50())
                + ", p99 "
                + Unit.MILLISECONDS.show(run.p99()));

    String at = Figures.count(rate, "sale") + " a second";
    report.table(
        "Latency at " + at,
        List.of("Contender", "p50", "p99", "Share of a core"),
        rounds.names().stream().map(name -> row(rounds, name)).toList());
    if (rate == MODERATE_RATE) {
      judge(
          rounds,
          "At " + at + ", p99 is at most a third of the baseline's",
          share -> share <= 1 / 3.0);
    } else if (rate == HIGH_RATE) {
      judge(rounds, "At " + at + ", p99 is lower than the baseline's", share -> share < 1);
      rounds
          .median(OURS, LiveRun.Result::p99)
          .ifPresent(
              p99 ->
                  report.target(
                      "At " + at + ", p99 is under 600 ms",
                      Unit.MILLISECONDS.show(p99),
                      p99 < 600));
    }
  }

  private void judge(Rounds<LiveRun.Result> rounds, String target, DoublePredicate met) {
    rounds
        .ratio(OURS, Contender.BASELINE.title, LiveRun.Result::p99)
        .ifPresentOrElse(
            share -> report.target(target, Unit.TIMES.show(share), met.test(share)),
            () -> report.unjudged(target));
  }

  private static List<String> row(Rounds<LiveRun.Result> rounds, String name) {
    return List.of(
        name,
        rounds.samples(name, LiveRun.Result::p50).show(Unit.MILLISECONDS),
        rounds.samples(name, LiveRun.Result::p99).show(Unit.MILLISECONDS),
        rounds.samples(name, LiveRun.Result::percentOfACore).show(Unit.PERCENT));
  }
}
