package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import java.util.List;

/** The whole of a job so small that starting is nearly all of it. */
record Start(Lab lab, Report report) {
  private static final int SALES = 2_000;
  private static final String NAME = "A job of 2,000 sales";

  void measure() {
    Backlog backlog = lab.loaded(Backlog.ofAnHour(SALES, Style.REALISTIC));
    Rounds<Outcome> rounds = new Rounds<>();
    rounds.enter(NAME, () -> lab.clear(backlog, 0, lab.launcher().usualHeap(), Lab.NO_ARCHIVE));
    rounds.run(lab.plan().runsOr(3), lab.log(), run -> Unit.SECONDS.show(run.seconds()));
    Samples seconds = rounds.samples(NAME, Outcome::seconds);
    report.table(
        "Start-up",
        List.of("Job", "Whole process"),
        List.of(List.of(NAME, seconds.show(Unit.SECONDS))));
    report.target(
        NAME + " takes at most 6 s", Unit.SECONDS.show(seconds.median()), seconds.median() <= 6);
  }
}
