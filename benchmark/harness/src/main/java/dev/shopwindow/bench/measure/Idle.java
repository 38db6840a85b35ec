package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.common.text.Figures;
import java.util.List;

/** The CPU that a consumer at its defaults uses while nothing arrives, or only a trickle. */
record Idle(Lab lab, Report report) {
  private static final int TRICKLE = 5;

  /** Two runs of one build can differ by this much. */
  private static final double TOLERANCE = 1.25;

  private static final String OURS = Contender.SHOPWINDOW.title;

  void measure() {
    lab.plan().ratesOr(0, TRICKLE).forEach(this::measureAt);
  }

  private void measureAt(int rate) {
    Rounds<LiveRun.Result> rounds = LiveRun.roundsOf(Measure.IDLE, lab, rate);
    rounds.run(lab.plan().runsOr(1), lab.log(), run -> Unit.PERCENT.show(run.percentOfACore()));

    String at = Figures.count(rate, "sale") + " a second";
    report.table(
        "CPU at " + at,
        List.of("Contender", "Share of a core"),
        rounds.names().stream()
            .map(
                name ->
                    List.of(
                        name,
                        rounds.samples(name, LiveRun.Result::percentOfACore).show(Unit.PERCENT)))
            .toList());
    if (rate == 0) {
      rounds
          .median(OURS, LiveRun.Result::percentOfACore)
          .ifPresent(
              percent ->
                  report.target(
                      "Idle under 5% of a core", Unit.PERCENT.show(percent), percent < 5));
    } else {
      String target = "At " + at + ", no more CPU than the baseline, within 25%";
      rounds
          .ratio(OURS, Contender.BASELINE.title, LiveRun.Result::percentOfACore)
          .ifPresentOrElse(
              share -> report.target(target, Unit.TIMES.show(share), share <= TOLERANCE),
              () -> report.unjudged(target));
    }
  }
}
