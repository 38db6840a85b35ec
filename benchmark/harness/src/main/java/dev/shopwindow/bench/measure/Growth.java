package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.text.Figures;
import java.util.List;

/** How the consumer's time grows with the sales, and whether it bears many open windows. */
final class Growth {
  /** How much more a further sale may cost in a large backlog than in a small one. */
  private static final double TOLERANCE = 1.25;

  private final Lab lab;
  private final Report report;
  private final Rounds<Outcome> rounds = new Rounds<>();

  Growth(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    long all = lab.plan().sales();
    Backlog backlog = lab.loaded(Style.REALISTIC);
    for (long last : List.of(all / 10, all / 2, all)) {
      rounds.enter(
          name(last),
          () -> lab.clear(backlog, all - last, lab.launcher().usualHeap(), Lab.NO_ARCHIVE));
    }
    Backlog wide =
        lab.loaded(Backlog.of("wide", Sales.ofOpenWindows(lab.plan().openWindows()), Style.USUAL));
    String windows =
        Figures.count(wide.totalsFrom(0).size(), "open window")
            + ", with the heap of a 1 GiB container";
    rounds.enter(windows, () -> lab.clear(wide, 0, Memory.CONTAINER_HEAP, Lab.NO_ARCHIVE));
    rounds.run(lab.plan().runsOr(1), lab.log(), Memory::inWords);

    report.table(
        "Growth",
        List.of("Backlog", "Whole process", "Peak resident memory"),
        rounds.names().stream().map(this::row).toList());
    judgeLinearity(microsPerSale(all / 10, all / 2), microsPerSale(all / 2, all));
    double peak = rounds.samples(windows, Outcome::peakMebibytes).median();
    report.target(
        windows + ", are totalled in 1 GiB",
        Unit.MEBIBYTES.show(peak),
        peak < Memory.CONTAINER_MEBIBYTES);
  }

  private void judgeLinearity(double early, double late) {
    report.target(
        "Time is linear: a sale beyond half costs at most 25% more than one from a tenth to half",
        Unit.MICROSECONDS.show(late) + " against " + Unit.MICROSECONDS.show(early),
        late <= TOLERANCE * early);
  }

  /** The slope between two sizes, in which start-up cancels out. */
  private double microsPerSale(long fewer, long more) {
    return 1e6 * (seconds(name(more)).median() - seconds(name(fewer)).median()) / (more - fewer);
  }

  private Samples seconds(String name) {
    return rounds.samples(name, Outcome::seconds);
  }

  private List<String> row(String name) {
    return List.of(
        name,
        seconds(name).show(Unit.SECONDS),
        rounds.samples(name, Outcome::peakMebibytes).show(Unit.MEBIBYTES));
  }

  private static String name(long sales) {
    return Figures.count(sales, "sale");
  }
}
