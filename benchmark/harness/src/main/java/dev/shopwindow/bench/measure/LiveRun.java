package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.kafka.PublishedTotal;
import dev.shopwindow.bench.kafka.Sender;
import dev.shopwindow.bench.kafka.Tail;
import dev.shopwindow.bench.process.Child;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.kafka.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Sends sales to a running contender on a fixed schedule, and reads its totals as they come. */
final class LiveRun {
  static final String TOPIC = "bench_live";

  private static final Duration TICK = Duration.ofMillis(1);
  private static final Duration TIME_TO_PREPARE = Duration.ofSeconds(1);
  private static final Duration TIME_TO_CATCH_UP = Duration.ofMinutes(2);

  private final Lab lab;
  private final Contender contender;
  private final int rate;
  private final Duration warmUp;
  private final Duration span;

  /** {@code percentOfACore} is the contender's CPU time after the warm-up. */
  record Result(Delays delays, double percentOfACore, @Nullable OpenPage page) {
    double onThePage(double percentile) {
      return Objects.requireNonNull(page).percentile(percentile);
    }

    double p50() {
      return delays.p50();
    }

    double p99() {
      return delays.p99();
    }
  }

  /** {@code rate} is in sales a second, and may be 0. */
  LiveRun(Lab lab, Contender contender, int rate) {
    this.lab = lab;
    this.contender = contender;
    this.rate = rate;
    // The textbook query's batches are so long that the usual times would hold only one or two.
    int stretch = contender == Contender.TEXTBOOK ? 2 : 1;
    this.warmUp = lab.plan().warmUp().multipliedBy(stretch);
    this.span = lab.plan().period().multipliedBy(stretch).plus(warmUp);
  }

  /** Enters a run for each contender of a measure. */
  static Rounds<Result> roundsOf(Measure measure, Lab lab, int rate) {
    Rounds<Result> rounds = new Rounds<>();
    for (Contender each : measure.entrantsOf(lab.plan())) {
      Lab checkout = each == Contender.BASELINE ? lab.ofBaseline() : lab;
      rounds.enter(each.title, () -> new LiveRun(checkout, each, rate).run(false));
    }
    return rounds;
  }

  private Child start() {
    return switch (contender) {
      case SHOPWINDOW, BASELINE -> lab.consume(TOPIC);
      case NO_TRIGGER -> lab.consume(TOPIC, "--trigger=0s");
      default -> lab.startPeer(contender, TOPIC, "live");
    };
  }

  Result run(boolean withAPage) {
    Backlog first =
        new Backlog(TOPIC, Sales.shortlyBefore(System.currentTimeMillis()), Style.REALISTIC);
    try (Child consumer = lab.startLive(first, this::start);
        Tail tail = new Tail(lab.broker(), new Topics(TOPIC).totals());
        Sender sender = new Sender(lab.broker(), TICK)) {
      long origin = System.nanoTime() + TIME_TO_PREPARE.toNanos();
      long opening = Instant.now().plus(TIME_TO_PREPARE).toEpochMilli();
      Backlog live = first.with(new Sales(salesIn(span), opening, span, Sales.USUAL_SHOPS));
      Delays delays = new Delays(live.sales(), salesIn(warmUp));

      OpenPage page = null;
      if (withAPage) {
        page =
            new OpenPage(
                live.sales(), salesIn(warmUp), first.offsetsOf(first.sales().count()), origin);
        page.open(consumer.output());
      }
      var sending = CompletableFuture.supplyAsync(() -> sendOnSchedule(sender, live, origin));
      CpuMeter cpu = new CpuMeter(consumer, warmUp, span);
      consumer.runUntil(
          "total all sales",
          span.plus(TIME_TO_CATCH_UP),
          () -> {
            List<byte[]> values = tail.poll();
            Duration now = Duration.ofNanos(System.nanoTime() - origin);
            values.forEach(value -> delays.record(PublishedTotal.read(value), now));
            cpu.read(now);
            return (delays.areComplete() && cpu.isComplete()) || sending.isCompletedExceptionally();
          });
      if (page != null) {
        consumer.runUntil("show all sales on its page", TIME_TO_CATCH_UP, page::hasShownAll);
      }
      lab.log()
          .println(
              "The sender fell behind by at most " + Unit.MILLISECONDS.show(sending.join() / 1e6));
      lab.check(contender, TOPIC, first.totalsFrom(0).plus(live.totalsFrom(0)));
      return new Result(delays, cpu.percentOfACore(), page);
    }
  }

  /** The schedule does not wait. Returns the most nanoseconds that a measured sale left late. */
  private long sendOnSchedule(Sender sender, Backlog live, long origin) {
    long behind = 0;
    for (long number = 0; number < live.sales().count(); number++) {
      long due = origin + live.sales().sinceStart(number).toNanos();
      while (due - System.nanoTime() > 0) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      sender.send(live, number);
      if (number >= salesIn(warmUp)) {
        behind = Math.max(behind, System.nanoTime() - due);
      }
    }
    return behind;
  }

  private long salesIn(Duration time) {
    return time.toMillis() * rate / 1_000;
  }
}
