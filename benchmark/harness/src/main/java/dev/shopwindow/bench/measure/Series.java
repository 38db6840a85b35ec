package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.report.Report;
import dev.shopwindow.common.command.Failure;
import java.util.ArrayList;
import java.util.List;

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

  private void take(Measure measure) {
    switch (measure) {
      case THROUGHPUT -> new Throughput(lab, report).measure();
      case REPEATS -> new Throughput(lab, report).measureWithIds();
      case VARIANTS -> new Variants(lab, report).measure();
      case START -> new Start(lab, report).measure();
      case LATENCY -> new Latency(lab, report).measure();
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
