package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.kafka.Broker;
import dev.shopwindow.bench.kafka.PublishedTotal;
import dev.shopwindow.bench.kafka.Sender;
import dev.shopwindow.bench.kafka.Tail;
import dev.shopwindow.bench.process.Child;
import dev.shopwindow.bench.process.Launcher;
import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.process.Workspace;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.bench.sales.Totals;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.text.Figures;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/** What the measures share: the broker, its backlogs, and runs whose totals are checked. */
public record Lab(
    Plan plan, Workspace workspace, Launcher launcher, Broker broker, PrintWriter log) {
  static final String NO_ARCHIVE = "--no-archive";

  /** The same, where Shopwindow is the checkout of {@code --baseline}. */
  Lab ofBaseline() {
    return new Lab(plan, workspace, launcher.of(plan.baseline().orElseThrow()), broker, log);
  }

  /** The hour of sales in a style, on its topic. */
  Backlog loaded(Style style) {
    return loaded(plan.backlog(style));
  }

  /** Loads a backlog, unless the broker has all of it from before. */
  Backlog loaded(Backlog backlog) {
    if (broker.recordsOn(backlog.topic()) != backlog.records()) {
      broker.recreate(backlog.topic(), backlog.sales().partitions());
      append(backlog);
    }
    return backlog;
  }

  void append(Backlog backlog) {
    long start = System.nanoTime();
    Sender.sendAll(broker, backlog);
    log.printf(
        "Loaded %s in %s%n", backlog.topic(), Unit.SECONDS.show((System.nanoTime() - start) / 1e9));
  }

  /** Has Shopwindow clear a backlog from sale number {@code first} on, and checks its totals. */
  Outcome clear(Backlog backlog, long first, List<String> heap, String... options) {
    List<String> all = new ArrayList<>(List.of(options));
    if (first > 0) {
      all.add(
          "--starting-offsets=" + Json.write(Map.of(backlog.topic(), backlog.offsetsOf(first))));
    }
    broker.resetOutputsOf(backlog.topic());
    Outcome outcome = catchUp(backlog, workspace.newFolder(), heap, all);
    check(Contender.SHOPWINDOW, backlog.topic(), backlog.totalsFrom(first));
    Topics topics = new Topics(backlog.topic());
    if (backlog.style().isDirty()) {
      long duplicates = backlog.records() - backlog.sales().count() - backlog.changes();
      requireOn(topics.rejected(), duplicates + backlog.countOf(backlog.style()::isBroken));
    }
    if (backlog.isKeyed()) {
      requireOn(topics.replaced(), backlog.changes());
    }
    return outcome;
  }

  /** Fails unless an output topic has this many committed records. */
  void requireOn(String topic, long expected) {
    LongAdder found = new LongAdder();
    try (Tail tail = new Tail(broker, topic)) {
      tail.readAll(value -> found.increment());
    }
    if (found.sum() != expected) {
      throw Failure.of(
          "%s has %s, and should have %s."
              .formatted(topic, Figures.count(found.sum(), "record"), Figures.count(expected)));
    }
  }

  Outcome catchUp(Backlog backlog, Path dataDir, List<String> heap, List<String> options) {
    List<String> all = new ArrayList<>(options);
    all.add("--until-caught-up");
    return consume(backlog.topic(), dataDir, heap, all).finish(Plan.timeoutFor(backlog.sales()));
  }

  /** Starts a new consumer that runs on. */
  Child consume(String topic, String... options) {
    return consume(topic, workspace.newFolder(), launcher.usualHeap(), List.of(options));
  }

  private Child consume(String topic, Path dataDir, List<String> heap, List<String> options) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "consume",
                "--bootstrap-servers=" + broker.address(),
                "--topic=" + topic,
                "--data-dir=" + dataDir));
    arguments.addAll(options);
    return launcher.shopwindow(heap, arguments);
  }

  /** {@code mode} is backlog, ids or live. */
  Child startPeer(Contender peer, String topic, String mode) {
    return startPeer(peer, launcher.usualHeap(), topic, mode);
  }

  private Child startPeer(Contender peer, List<String> heap, String topic, String mode) {
    String main =
        switch (peer) {
          case TEXTBOOK -> "textbook.TextbookQuery";
          case REAL_TIME -> "textbook.RealTimeQuery";
          case STREAMS -> "streams.StreamsJob";
          case FLINK -> "flink.WithJackson";
          case FLINK_DECODER -> "flink.WithSaleDecoder";
          case FLINK_SQL -> "flinksql.OnRocksDb";
          case FLINK_SQL_HEAP -> "flinksql.OnHeap";
          case COUNTER -> "clients.Counter";
          case SHOPWINDOW, BASELINE, NO_TRIGGER ->
              throw new IllegalArgumentException("Shopwindow is no peer");
        };
    String module = main.substring(0, main.indexOf('.'));
    return launcher.peer(
        peer.title,
        heap,
        module,
        "dev.shopwindow.bench." + main,
        List.of(broker.address(), topic, mode));
  }

  /** Has a peer clear a backlog, and checks its totals. */
  Outcome clear(Contender peer, Backlog backlog, String mode) {
    return clear(peer, launcher.usualHeap(), backlog, mode);
  }

  Outcome clear(Contender peer, List<String> heap, Backlog backlog, String mode) {
    broker.resetOutputsOf(backlog.topic());
    Outcome outcome = startPeer(peer, heap, backlog.topic(), mode).finish(plan.timeout());
    if (peer != Contender.COUNTER) {
      check(peer, backlog.topic(), backlog.totalsFrom(0));
    } else if (outcome.output().lines().noneMatch(("Counted " + backlog.sales().count())::equals)) {
      throw Failure.of("The plain consumer miscounted: " + outcome.output());
    }
    return outcome;
  }

  void check(Contender contender, String topic, Totals known) {
    PublishedTotal.allOf(broker, topic).requireEqualTo(known, contender.title);
  }

  /**
   * Makes the input topic anew, starts a consumer on it, and waits until that has totalled a sale
   * of each shop. The caller closes the consumer.
   */
  Child startLive(Backlog first, Supplier<Child> start) {
    broker.recreate(first.topic());
    broker.resetOutputsOf(first.topic());
    Sender.sendAll(broker, first);
    Child consumer = start.get();
    Set<Totals.Key> seen = new HashSet<>();
    try (Tail tail = new Tail(broker, new Topics(first.topic()).totals())) {
      consumer.runUntil(
          "publish its first totals",
          plan.timeout(),
          () -> {
            tail.poll().forEach(value -> seen.add(PublishedTotal.read(value).key()));
            return seen.size() == first.sales().count();
          });
      return consumer;
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
  }
}
