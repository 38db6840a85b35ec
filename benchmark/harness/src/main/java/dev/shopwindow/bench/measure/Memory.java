package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Figures;
import java.util.List;

/** The consumer's peak of resident memory, with the heap that the image has in 1 GiB. */
final class Memory {
  /** As the image's flags in spark-consumer/pom.xml work out in a container of this size. */
  static final List<String> CONTAINER_HEAP =
      List.of("-Xms307m", "-Xmx563m", "-XX:+UseSerialGC", "-XX:NewRatio=4");

  static final double CONTAINER_MEBIBYTES = 1024;

  /** A longer run compiles more code and touches more of the same heap. */
  private static final double TOLERANCE = 1.1;

  private static final String TENTH = "A tenth of the backlog";
  private static final String ALL = "All of the backlog";

  private final Lab lab;
  private final Report report;
  private final Rounds<Outcome> rounds = new Rounds<>();

  Memory(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    Backlog backlog = lab.loaded(Style.REALISTIC);
    long sales = lab.plan().sales();
    rounds.enter(TENTH, () -> lab.clear(backlog, sales - sales / 10, CONTAINER_HEAP));
    rounds.enter(ALL, () -> lab.clear(backlog, 0, CONTAINER_HEAP));
    rounds.run(lab.plan().runsOr(1), lab.log(), Memory::inWords);

    report.table(
        "Memory for "
            + Figures.count(sales, "sale")
            + ", with the archive on and `"
            + String.join(" ", CONTAINER_HEAP)
            + "`",
        List.of("Sales", "Peak resident memory", "Whole process"),
        List.of(row(TENTH), row(ALL)));
    double all = peak(ALL).median();
    double growth = all / peak(TENTH).median();
    report.target(
        "The backlog clears in 1 GiB", Unit.MEBIBYTES.show(all), all < CONTAINER_MEBIBYTES);
    report.target(
        "Ten times the backlog needs no more memory, within 10%",
        Unit.TIMES.show(growth), growth <= TOLERANCE);
  }

  static String inWords(Outcome run) {
    return Unit.SECONDS.show(run.seconds()) + ", " + Unit.MEBIBYTES.show(run.peakMebibytes());
  }

  private Samples peak(String name) {
    Samples peak = rounds.samples(name, Outcome::peakMebibytes);
    if (peak.median() == 0) {
      throw Failure.of("This system does not tell a process's peak memory. Measure it on Linux.");
    }
    return peak;
  }

  private List<String> row(String name) {
    return List.of(
        name,
        peak(name).show(Unit.MEBIBYTES),
        rounds.samples(name, Outcome::seconds).show(Unit.SECONDS));
  }
}
