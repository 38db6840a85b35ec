package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.text.Figures;
import java.util.List;
import java.util.Optional;

/**
 * Each contender clears the same backlog. Shopwindow has its archive off, since no peer has one.
 */
final class Throughput {
  private static final double LEAD_OVER_FLINK = 1.25;

  private final Lab lab;
  private final Report report;
  private final Rounds<Outcome> rounds = new Rounds<>();

  Throughput(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  /** The headline: each contender has to remove the duplicates and skip the broken records. */
  void measureDirty() {
    compare(Measure.THROUGHPUT, Style.DIRTY, "ids", "with ids, 1% resent and 0.2% broken");
    judge("With duplicates", Contender.FLINK, LEAD_OVER_FLINK);
    judge("With duplicates", Contender.STREAMS, 1);
  }

  void measureClean() {
    compare(Measure.CLEAN, Style.REALISTIC, "backlog", "that are clean and have no ids");
    judge("On clean records", Contender.FLINK, 1);
    judge("On clean records", Contender.STREAMS, 1);
  }

  private void compare(Measure measure, Style style, String peerMode, String inWords) {
    Backlog backlog = lab.loaded(style);
    for (Contender each : measure.entrantsOf(lab.plan())) {
      switch (each) {
        case SHOPWINDOW -> enter(each, lab, backlog);
        case BASELINE -> enter(each, lab.ofBaseline(), backlog);
        default -> rounds.enter(each.title, () -> lab.clear(each, backlog, peerMode));
      }
    }
    rounds.run(lab.plan().runsOr(3), lab.log(), run -> Unit.SECONDS.show(run.seconds()));
    report.table(
        "Throughput on " + Figures.count(lab.plan().sales(), "sale") + " " + inWords,
        List.of("Contender", "Whole process", "Sales a second", "Shopwindow's speed to it"),
        rounds.names().stream().map(this::row).toList());
  }

  private void enter(Contender contender, Lab checkout, Backlog backlog) {
    rounds.enter(
        contender.title,
        () -> checkout.clear(backlog, 0, checkout.launcher().usualHeap(), Lab.NO_ARCHIVE));
  }

  private void judge(String input, Contender peer, double least) {
    String target =
        "%s, at least %s the speed of %s".formatted(input, Unit.TIMES.show(least), peer.title);
    leadOver(peer.title)
        .ifPresentOrElse(
            lead -> report.target(target, Unit.TIMES.show(lead), lead >= least),
            () -> report.unjudged(target));
  }

  private List<String> row(String name) {
    Samples seconds = rounds.samples(name, Outcome::seconds);
    return List.of(
        name,
        seconds.show(Unit.SECONDS),
        Unit.COUNT.show(lab.plan().sales() / seconds.median()),
        leadOver(name).map(Unit.TIMES::show).orElse(""));
  }

  private Optional<Double> leadOver(String name) {
    return rounds.ratio(name, Contender.SHOPWINDOW.title, Outcome::seconds);
  }
}
