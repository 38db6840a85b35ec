package dev.shopwindow.bench.sales;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/**
 * When tills send a sale again. Most duplicates are retries, which follow the original closely. The
 * rest come much later and in a burst, from a till that sends its queue again. A keyed sale is also
 * sent again when it changes.
 */
final class Resends {
  private static final int ONE_RETRY_IN = 125;
  private static final Duration RETRY_DELAY = Duration.ofSeconds(2);

  /** In each window, one shop's till queues the sales of this first part. */
  private static final Duration QUEUE_LENGTH = Sales.WINDOW.dividedBy(5);

  /** Longer than the watermark delay, so the original's window has closed by then. */
  private static final Duration QUEUE_DELAY = Duration.ofMinutes(20);

  /** Shorter than the queue's delay, so a queue that is sent again has each sale's last state. */
  private static final Duration LONGEST_CHANGE_DELAY = Duration.ofMinutes(15);

  private final Sales sales;
  private final boolean keyed;
  private final Queue<Resend> changes =
      new PriorityQueue<>(Comparator.comparingLong(Resend::dueAt));
  private final Queue<Resend> retries = new ArrayDeque<>();
  private final Queue<Resend> queued = new ArrayDeque<>();

  /** {@code dueAt} is in event time, as epoch milliseconds. */
  private record Resend(long number, long dueAt) {}

  Resends(Sales sales, boolean keyed) {
    this.sales = sales;
    this.keyed = keyed;
  }

  /** Decides whether and when this sale is sent again. */
  void plan(long number) {
    long time = sales.time(number);
    if (number % ONE_RETRY_IN == 0) {
      retries.add(new Resend(number, time + RETRY_DELAY.toMillis()));
    }
    long last = keyed ? SaleState.lastRecordOf(sales, number) : number;
    if (last != number) {
      long delay = new SplittableRandom(number).nextLong(LONGEST_CHANGE_DELAY.toMillis());
      changes.add(new Resend(last, time + delay));
    }
    long window = time / Sales.WINDOW.toMillis();
    long intoWindow = time % Sales.WINDOW.toMillis();
    if (intoWindow < QUEUE_LENGTH.toMillis() && sales.shop(number) == 1 + window % sales.shops()) {
      queued.add(new Resend(last, time - intoWindow + QUEUE_DELAY.toMillis()));
    }
  }

  /** Sends the records that are due once this sale is sent. After the last sale, all are due. */
  void sendDueAfter(long number, LongConsumer send) {
    long now = number == sales.count() - 1 ? Long.MAX_VALUE : sales.time(number);
    sendDue(retries, now, send);
    sendDue(changes, now, send);
    sendDue(queued, now, send);
  }

  private static void sendDue(Queue<Resend> waiting, long now, LongConsumer send) {
    while (!waiting.isEmpty() && waiting.element().dueAt() <= now) {
      send.accept(waiting.remove().number());
    }
  }
}
