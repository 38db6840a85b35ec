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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Sends sales to a running contender on a fixed schedule, and reads its totals as they come. */
final class LiveRun {
  static final String TOPIC = "bench_live";
  static final int RATE = 10_000;

  private static final Duration TICK = Duration.ofMillis(1);
  private static final Duration TIME_TO_PREPARE = Duration.ofSeconds(1);
  private static final Duration TIME_TO_CATCH_UP = Duration.ofMinutes(2);

  private final Lab lab;
  private final Contender contender;
  private final Duration warmUp;
  private final Duration span;

  LiveRun(Lab lab, Contender contender) {
    this.lab = lab;
    this.contender = contender;
    // The textbook query's batches are so long that the usual times would hold only one or two.
    int stretch = contender == Contender.TEXTBOOK ? 2 : 1;
    this.warmUp = lab.plan().warmUp().multipliedBy(stretch);
    this.span = lab.plan().period().multipliedBy(stretch).plus(warmUp);
  }

  Delays run(Supplier<Child> start) {
    Backlog first =
        new Backlog(TOPIC, Sales.shortlyBefore(System.currentTimeMillis()), Style.REALISTIC);
    try (Child consumer = lab.startLive(first, start);
        Tail tail = new Tail(lab.broker(), new Topics(TOPIC).totals());
        Sender sender = new Sender(lab.broker(), TICK)) {
      long origin = System.nanoTime() + TIME_TO_PREPARE.toNanos();
      long opening = Instant.now().plus(TIME_TO_PREPARE).toEpochMilli();
      Backlog live = first.with(new Sales(salesIn(span), opening, span, Sales.USUAL_SHOPS));
      Delays delays = new Delays(live.sales(), salesIn(warmUp));

      var sending = CompletableFuture.supplyAsync(() -> sendOnSchedule(sender, live, origin));
      consumer.runUntil(
          "total all sales",
          span.plus(TIME_TO_CATCH_UP),
          () -> {
            List<byte[]> values = tail.poll();
            Duration now = Duration.ofNanos(System.nanoTime() - origin);
            values.forEach(value -> delays.record(PublishedTotal.read(value), now));
            return delays.areComplete() || sending.isCompletedExceptionally();
          });
      lab.log()
          .println(
              "The sender fell behind by at most " + Unit.MILLISECONDS.show(sending.join() / 1e6));
      lab.check(contender, TOPIC, first.totalsFrom(0).plus(live.totalsFrom(0)));
      return delays;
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

  private static long salesIn(Duration time) {
    return time.toMillis() * RATE / 1_000;
  }
}
