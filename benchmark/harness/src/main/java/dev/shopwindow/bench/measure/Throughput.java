package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import java.util.List;
import java.util.Optional;

/** Each contender clears the same backlog of realistic records. */
final class Throughput {
  private static final String WITH_ARCHIVE = "Shopwindow at its defaults, with the archive";

  private final Lab lab;
  private final Report report;
  private final Rounds<Outcome> rounds = new Rounds<>();

  Throughput(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    Backlog backlog = lab.loaded(Style.REALISTIC);
    List<String> heap = lab.launcher().usualHeap();
    for (Contender each : lab.plan().contenders()) {
      if (each == Contender.SHOPWINDOW) {
        rounds.enter(each.title, () -> lab.clear(backlog, 0, heap, Lab.NO_ARCHIVE));
        rounds.enter(WITH_ARCHIVE, () -> lab.clear(backlog, 0, heap));
      } else if (each != Contender.REAL_TIME) {
        rounds.enter(each.title, () -> lab.clear(each, backlog, "backlog"));
      }
    }
    compare("Throughput", 3);
    timeOf(WITH_ARCHIVE)
        .ifPresent(
            cost ->
                report.target(
                    "The archive takes at most 1.4 times as long",
                    Unit.TIMES.show(cost),
                    cost <= 1.4));
  }

  /** The same where each sale has an id, and each contender removes repeats. */
  void measureWithIds() {
    Backlog backlog = lab.loaded(Style.REALISTIC_WITH_IDS);
    for (Contender each : lab.plan().contenders()) {
      if (each == Contender.SHOPWINDOW) {
        rounds.enter(
            each.title, () -> lab.clear(backlog, 0, lab.launcher().usualHeap(), Lab.NO_ARCHIVE));
      } else if (each == Contender.FLINK || each == Contender.STREAMS) {
        rounds.enter(each.title, () -> lab.clear(each, backlog, "ids"));
      }
    }
    compare("Throughput with an eventId on each sale", 1);
  }

  private void compare(String title, int runs) {
    rounds.run(lab.plan().runsOr(runs), lab.log(), run -> Unit.SECONDS.show(run.seconds()));
    report.table(
        title,
        List.of("Contender", "Whole process", "Sales a second", "Shopwindow's speed to it"),
        rounds.names().stream().map(this::row).toList());
    for (Contender peer : List.of(Contender.STREAMS, Contender.FLINK)) {
      String target = title + ": at least that of " + peer.title;
      timeOf(peer.title)
          .ifPresentOrElse(
              lead -> report.target(target, Unit.TIMES.show(lead), lead >= 1),
              () -> report.unjudged(target));
    }
  }

  private List<String> row(String name) {
    Samples seconds = rounds.samples(name, Outcome::seconds);
    return List.of(
        name,
        seconds.show(Unit.SECONDS),
        Unit.COUNT.show(lab.plan().sales() / seconds.median()),
        timeOf(name).map(Unit.TIMES::show).orElse(""));
  }

  /** As a multiple of Shopwindow's, if both have run. */
  private Optional<Double> timeOf(String name) {
    return rounds
        .median(Contender.SHOPWINDOW.title, Outcome::seconds)
        .flatMap(ours -> rounds.median(name, Outcome::seconds).map(theirs -> theirs / ours));
  }
}
