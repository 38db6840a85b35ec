package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Style;
import java.util.List;

/** Shopwindow clears backlogs of other kinds. */
final class Variants {
  private final Lab lab;
  private final Report report;

  private final Rounds<Outcome> rounds = new Rounds<>();

  Variants(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    rounds.enter("Five fields and no more", () -> clear(Style.USUAL, Lab.NO_ARCHIVE));
    rounds.enter(
        "Other names, read with `--field`",
        () -> clear(Style.MAPPED, Lab.NO_ARCHIVE, Style.MAPPING));
    rounds.enter("1% late and broken records", () -> new FaultyRun(lab).clear());
    rounds.run(lab.plan().runsOr(1), lab.log(), run -> Unit.SECONDS.show(run.seconds()));

    report.table(
        "Throughput of Shopwindow in other cases",
        List.of("Case", "Whole process", "Sales a second"),
        rounds.names().stream().map(this::row).toList());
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
