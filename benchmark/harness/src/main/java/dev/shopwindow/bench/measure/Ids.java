package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.text.Figures;
import java.util.List;

/** What it costs to find duplicates, with the heap that the image has in 1 GiB. */
final class Ids {
  private static final double TOLERANCE = 1.5;
  private static final String REALISTIC = "Realistic records";
  private static final String BARE = "Five fields";
  private static final String WITH_IDS = ", with a UUID as eventId";

  private final Lab lab;
  private final Report report;
  private final Rounds<Outcome> rounds = new Rounds<>();

  Ids(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    long sales = lab.plan().sales();
    rounds.enter(REALISTIC, () -> clear(Style.REALISTIC, 0));
    rounds.enter(REALISTIC + WITH_IDS, () -> clear(Style.REALISTIC_WITH_IDS, 0));
    rounds.enter(
        "The same, a tenth of the backlog",
        () -> clear(Style.REALISTIC_WITH_IDS, sales - sales / 10));
    rounds.enter(BARE, () -> clear(Style.USUAL, 0));
    rounds.enter(BARE + WITH_IDS, () -> clear(Style.WITH_IDS, 0));
    rounds.run(lab.plan().runsOr(1), lab.log(), Memory::inWords);
    report.table(
        "Ids, with no archive, on " + Figures.count(sales, "sale"),
        List.of("Sales", "Whole process", "Peak resident memory"),
        rounds.names().stream().map(this::row).toList());
    for (String kind : List.of(REALISTIC, BARE)) {
      double cost =
          rounds.samples(kind + WITH_IDS, Outcome::seconds).median()
              / rounds.samples(kind, Outcome::seconds).median();
      report.target(
          kind + ": ids take at most 1.5 times as long", Unit.TIMES.show(cost), cost <= TOLERANCE);
    }
  }

  private Outcome clear(Style style, long first) {
    return lab.clear(lab.loaded(style), first, Memory.CONTAINER_HEAP, Lab.NO_ARCHIVE);
  }

  private List<String> row(String name) {
    return List.of(
        name,
        rounds.samples(name, Outcome::seconds).show(Unit.SECONDS),
        rounds.samples(name, Outcome::peakMebibytes).show(Unit.MEBIBYTES));
  }
}
