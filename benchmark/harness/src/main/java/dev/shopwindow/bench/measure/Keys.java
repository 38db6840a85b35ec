package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.text.Figures;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Sales with a key, a tenth of which change, in 1 GiB and beside Flink SQL on an upsert source. */
final class Keys {
  /** With RocksDB's managed memory and the JVM's own, this makes 1 GiB. */
  private static final List<String> FLINK_HEAP = List.of("-Xms320m", "-Xmx320m");

  private static final int HEAP_BYTES_A_KEY = 700;
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final String ONE_SHARD = "Shopwindow with one shard";
  private static final String SHARDED = "Shopwindow with a shard for each core";
  private static final String ARCHIVING = "Shopwindow with one shard and its archive";

  private final Lab lab;
  private final Report report;
  private final Backlog backlog;
  private final Rounds<Outcome> rounds = new Rounds<>();

  Keys(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
    this.backlog = backlog(lab.plan());
  }

  static Backlog backlog(Plan plan) {
    return Backlog.ofAnHour(plan.salesOr(10_000_000), Style.KEYED);
  }

  void measure() {
    lab.loaded(backlog);
    Measure.KEYS.entrantsOf(lab.plan()).forEach(this::enter);
    rounds.run(lab.plan().runsOr(3), lab.log(), Memory::inWords);
    report.table(
        Figures.count(backlog.sales().count(), "keyed sale") + ", a tenth of them changed",
        List.of(
            "Contender",
            "Whole process",
            "Peak resident memory",
            "Its speed to Flink SQL on RocksDB"),
        rounds.names().stream().map(this::row).toList());
    report.paragraph(
        "Here Shopwindow runs with `%s`, and Flink SQL on RocksDB with `%s`."
            .formatted(String.join(" ", Memory.CONTAINER_HEAP), String.join(" ", FLINK_HEAP)));
    if (lab.plan().contenders().contains(Contender.SHOPWINDOW)) {
      List.of(ONE_SHARD, SHARDED).forEach(this::judgeSpeed);
      judgeMemory();
    }
  }

  private void enter(Contender contender) {
    switch (contender) {
      case FLINK_SQL -> enterPeer(contender.title, contender, FLINK_HEAP);
      case FLINK_SQL_HEAP -> {
        long size = 1024 + backlog.sales().count() * HEAP_BYTES_A_KEY / (1 << 20);
        enterPeer(
            contender.title + ", with a heap of " + Unit.MEBIBYTES.show((double) size),
            contender,
            List.of("-Xms" + size + "m", "-Xmx" + size + "m"));
      }
      default -> {
        enterShopwindow(ONE_SHARD, Style.FILTER, Lab.NO_ARCHIVE);
        enterShopwindow(SHARDED, Style.FILTER, Lab.NO_ARCHIVE, "--shards=" + CORES);
        enterShopwindow(ARCHIVING, Style.FILTER);
      }
    }
  }

  private void enterPeer(String name, Contender peer, List<String> heap) {
    rounds.enter(name, () -> lab.clear(peer, heap, backlog, "backlog"));
  }

  private void enterShopwindow(String name, String... options) {
    rounds.enter(name, () -> lab.clear(backlog, 0, Memory.CONTAINER_HEAP, options));
  }

  private void judgeSpeed(String name) {
    String target =
        "On keyed sales, " + name + " is at least as fast as " + Contender.FLINK_SQL.title;
    leadOf(name)
        .ifPresentOrElse(
            lead -> report.target(target, Unit.TIMES.show(lead), lead >= 1),
            () -> report.unjudged(target));
  }

  private void judgeMemory() {
    String target = "On keyed sales, each run of Shopwindow stays within 1 GiB";
    double peak =
        Stream.of(ONE_SHARD, SHARDED, ARCHIVING)
            .flatMap(name -> rounds.samples(name, Outcome::peakMebibytes).values().stream())
            .reduce(0.0, Math::max);
    if (peak == 0) {
      report.unjudged(target);
    } else {
      report.target(target, Unit.MEBIBYTES.show(peak), peak < Memory.CONTAINER_MEBIBYTES);
    }
  }

  private List<String> row(String name) {
    return List.of(
        name,
        rounds.samples(name, Outcome::seconds).show(Unit.SECONDS),
        rounds.samples(name, Outcome::peakMebibytes).show(Unit.MEBIBYTES),
        leadOf(name).map(Unit.TIMES::show).orElse(""));
  }

  private Optional<Double> leadOf(String name) {
    return rounds.ratio(Contender.FLINK_SQL.title, name, Outcome::seconds);
  }
}
