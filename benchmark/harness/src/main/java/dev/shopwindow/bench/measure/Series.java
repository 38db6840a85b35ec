package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.command.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Takes one measure after another. One that fails is reported, and does not cost the others. */
public final class Series {
  private final Lab lab;
  private final Report report;

  public Series(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  public void take(List<Measure> measures) {
    List<Measure> failed = new ArrayList<>();
    for (Measure measure : measures) {
      lab.log().println("Measuring: " + measure);
      try {
        take(measure);
      } catch (RuntimeException e) {
        if (lab.workspace().isClosed()) {
          throw Failure.of("Stopped.", e);
        }
        lab.log().println("FAILED: " + (e instanceof Failure ? e.getMessage() : e));
        report.failed(measure.toString());
        failed.add(measure);
      }
    }
    report.printTargets();
    if (!failed.isEmpty()) {
      throw Failure.of("These measures failed, as told above: " + failed);
    }
  }

  /** Loads the large backlogs of these measures, so that a later run can start at once. */
  public void load(List<Measure> measures) {
    measures.stream().flatMap(this::backlogsOf).forEach(lab::loaded);
  }

  private Stream<Backlog> backlogsOf(Measure measure) {
    return switch (measure) {
      case THROUGHPUT -> hours(Style.DIRTY);
      case DUPLICATES -> hours(Style.DIRTY, Style.REALISTIC_WITH_IDS);
      case CLEAN, MEMORY, GROWTH, REPORT -> hours(Style.REALISTIC);
      case VARIANTS -> hours(Style.REALISTIC, Style.USUAL, Style.MAPPED);
      case IDS -> hours(Style.REALISTIC, Style.REALISTIC_WITH_IDS, Style.USUAL, Style.WITH_IDS);
      case KEYS -> Stream.of(Keys.backlog(lab.plan()));
      case SHARDS, EXECUTORS -> Stream.of(Shards.backlog(lab.plan()));
      case DISK -> Stream.of(StateOnDisk.backlog(lab.plan()));
      case START, LATENCY, PAGE, SINK, IDLE, PRODUCE -> Stream.of();
    };
  }

  private Stream<Backlog> hours(Style... styles) {
    return Stream.of(styles).map(lab.plan()::backlog);
  }

  private void take(Measure measure) {
    switch (measure) {
      case THROUGHPUT -> new Throughput(lab, report).measureDirty();
      case DUPLICATES -> new Duplicates(lab, report).measure();
      case CLEAN -> new Throughput(lab, report).measureClean();
      case KEYS -> new Keys(lab, report).measure();
      case SHARDS -> new Shards(lab, report).measure();
      case EXECUTORS -> new Executors(lab, report).measure();
      case VARIANTS -> new Variants(lab, report).measure();
      case START -> new Start(lab, report).measure();
      case LATENCY -> new Latency(lab, report).measure();
      case PAGE -> new PageLatency(lab, report).measure();
      case MEMORY -> new Memory(lab, report).measure();
      case GROWTH -> new Growth(lab, report).measure();
      case DISK -> new StateOnDisk(lab, report).measure();
      case IDS -> new Ids(lab, report).measure();
      case REPORT -> new Reports(lab, report).measure();
      case SINK ->
          lab.plan()
              .jdbcUrl()
              .ifPresentOrElse(
                  url -> new Sink(lab, report, url).measure(),
                  () -> report.unjudged("The sink, which needs --jdbc-url"));
      case IDLE -> new Idle(lab, report).measure();
      case PRODUCE -> new Produce(lab, report).measure();
    }
  }
}
