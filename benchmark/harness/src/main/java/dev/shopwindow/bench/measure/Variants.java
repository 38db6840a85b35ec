package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.text.Figures;
import java.util.List;

/** Shopwindow clears backlogs of other kinds. */
final class Variants {
  private static final String NO_ARCHIVE = "Realistic records";
  private static final String WITH_ARCHIVE = "The same at the defaults, with the archive";

  private final Lab lab;
  private final Report report;

  private final Rounds<Outcome> rounds = new Rounds<>();

  Variants(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    rounds.enter(NO_ARCHIVE, () -> clear(Style.REALISTIC, Lab.NO_ARCHIVE));
    rounds.enter(WITH_ARCHIVE, () -> clear(Style.REALISTIC));
    rounds.enter("Five fields and no more", () -> clear(Style.USUAL, Lab.NO_ARCHIVE));
    rounds.enter(
        "Other names, read with `--field`",
        () -> clear(Style.MAPPED, Lab.NO_ARCHIVE, Style.MAPPING));
    rounds.enter("1% late and broken records", () -> new FaultyRun(lab).clear());
    rounds.run(lab.plan().runsOr(1), lab.log(), run -> Unit.SECONDS.show(run.seconds()));

    report.table(
        "Shopwindow in other cases, on " + Figures.count(lab.plan().sales(), "sale"),
        List.of("Case", "Whole process", "Sales a second"),
        rounds.names().stream().map(this::row).toList());
    double cost = rounds.ratio(WITH_ARCHIVE, NO_ARCHIVE, Outcome::seconds).orElseThrow();
    report.target(
        "The archive takes at most 1.4 times as long", Unit.TIMES.show(cost), cost <= 1.4);
  }

  private Outcome clear(Style style, String... options) {
    return lab.clear(lab.loaded(style), 0, lab.launcher().usualHeap(), options);
  }

  private List<String> row(String name) {
    Samples seconds = rounds.samples(name, Outcome::seconds);
    return List.of(
        name, seconds.show(Unit.SECONDS), Unit.COUNT.show(lab.plan().sales() / seconds.median()));
  }
}
