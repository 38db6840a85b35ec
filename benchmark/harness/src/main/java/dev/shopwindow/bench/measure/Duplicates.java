package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.text.Figures;
import java.util.List;

/** What duplicates and broken records cost Shopwindow at its defaults, with the archive on. */
record Duplicates(Lab lab, Report report) {
  private static final double TOLERANCE = 1.2;
  private static final String CLEAN = "Clean, with ids";
  private static final String DIRTY = "With ids, 1% resent and 0.2% broken";

  void measure() {
    Backlog clean = lab.loaded(Style.REALISTIC_WITH_IDS);
    Backlog dirty = lab.loaded(Style.DIRTY);
    Rounds<Outcome> rounds = new Rounds<>();
    rounds.enter(CLEAN, () -> lab.clear(clean, 0, lab.launcher().usualHeap()));
    rounds.enter(DIRTY, () -> lab.clear(dirty, 0, lab.launcher().usualHeap()));
    rounds.run(lab.plan().runsOr(3), lab.log(), run -> Unit.SECONDS.show(run.seconds()));

    report.table(
        "Shopwindow with the archive, on " + Figures.count(lab.plan().sales(), "sale"),
        List.of("Backlog", "Whole process"),
        rounds.names().stream()
            .map(name -> List.of(name, rounds.samples(name, Outcome::seconds).show(Unit.SECONDS)))
            .toList());
    double cost = rounds.ratio(DIRTY, CLEAN, Outcome::seconds).orElseThrow();
    report.target(
        "Duplicates and broken records take at most 1.2 times as long, with the archive",
        Unit.TIMES.show(cost),
        cost <= TOLERANCE);
  }
}
