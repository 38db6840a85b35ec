package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Child;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.common.text.Figures;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** From when a sale is due to be sent until a total that includes it is read. */
final class Latency {
  private static final String EAGER = "Shopwindow with `--trigger 0s`";
  static final List<Contender> PEERS =
      List.of(Contender.TEXTBOOK, Contender.REAL_TIME, Contender.STREAMS, Contender.FLINK);

  private final Lab lab;
  private final Report report;
  private final Rounds<Delays> rounds = new Rounds<>();

  Latency(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
  }

  void measure() {
    Contender ours = Contender.SHOPWINDOW;
    if (lab.plan().contenders().contains(ours)) {
      enter(ours.title, ours, () -> lab.consume(LiveRun.TOPIC));
      enter(EAGER, ours, () -> lab.consume(LiveRun.TOPIC, "--trigger=0s"));
    }
    PEERS.stream()
        .filter(lab.plan().contenders()::contains)
        .forEach(peer -> enter(peer.title, peer, () -> lab.startPeer(peer, LiveRun.TOPIC, "live")));
    rounds.run(
        lab.plan().runsOr(1),
        lab.log(),
        run ->
            "p50 "
                + Unit.MILLISECONDS.show(run.p50())
                + ", p99 "
                + Unit.MILLISECONDS.show(run.p99()));

    report.table(
        "Latency at " + Figures.count(LiveRun.RATE, "sale") + " a second",
        List.of("Contender", "p50", "p99"),
        rounds.names().stream().map(this::row).toList());
    Stream.of(ours.title, EAGER)
        .forEach(name -> rounds.median(name, Delays::p99).ifPresent(p99 -> judge(name, p99)));
  }

  private void enter(String name, Contender contender, Supplier<Child> start) {
    rounds.enter(name, () -> new LiveRun(lab, contender).run(start));
  }

  private List<String> row(String name) {
    return List.of(
        name,
        rounds.samples(name, Delays::p50).show(Unit.MILLISECONDS),
        rounds.samples(name, Delays::p99).show(Unit.MILLISECONDS));
  }

  private void judge(String name, double p99) {
    report.target(name + ": p99 under 600 ms", Unit.MILLISECONDS.show(p99), p99 < 600);
  }
}
