package dev.shopwindow.consumer.dashboard.http;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Keeps clients that do not read from holding up the others. It limits the requests that wait for
 * their turn, and the memory of the answers that wait for their client.
 */
final class LoadShedder {
  static final Reply BUSY = Reply.notNow("The dashboard has too many clients.");

  /** A client that has sent further requests already must not take another's place with each. */
  private static final Reply SHED = BUSY.with("Connection", "close");

  private static final int MAX_WAITING = 256;

  /** With more unread than this, working through a long queue would only add to the pile. */
  private static final int PILE_BYTES = 8 << 20;

  private static final int MAX_WAITING_BEHIND_A_PILE = 8;

  /** Answers above this size share a budget, which they hold until their client has read them. */
  private static final int SMALL_BYTES = 32 << 10;

  private static final int BUDGET_BYTES = 32 << 20;

  /** An answer that has not been read within this time gives way to one that needs its room. */
  private static final Duration TIME_TO_READ = Duration.ofSeconds(3);

  /** An answer on its way to a client. */
  static final class Unread {
    private final int bytes;
    private final Runnable disconnect;
    private final long since = System.nanoTime();

    Unread(int bytes, Runnable disconnect) {
      this.bytes = bytes;
      this.disconnect = disconnect;
    }

    private boolean isOverdue() {
      return System.nanoTime() - since > TIME_TO_READ.toNanos();
    }
  }

  private final Deque<CompletableFuture<Reply>> waiting = new ArrayDeque<>();
  private final Deque<Unread> unread = new ArrayDeque<>();
  private long unreadBytes;

  /** Asks the route, unless too many requests are waiting already. */
  CompletableFuture<Reply> inTurn(Supplier<CompletableFuture<Reply>> route) {
    synchronized (this) {
      waiting.removeIf(CompletableFuture::isDone);
      if (waiting.size() >= MAX_WAITING) {
        return CompletableFuture.completedFuture(BUSY);
      }
    }
    CompletableFuture<Reply> reply = route.get();
    synchronized (this) {
      waiting.add(reply);
    }
    shedTheOldestRequests();
    return reply;
  }

  /** Says whether the budget has room for this answer, which keeps it until it is released. */
  boolean admit(Unread answer) {
    if (answer.bytes <= SMALL_BYTES) {
      return true;
    }
    List<Unread> overdue = new ArrayList<>();
    boolean fits;
    synchronized (this) {
      while (!hasRoomFor(answer) && !unread.isEmpty() && unread.element().isOverdue()) {
        overdue.add(unread.element());
        release(unread.element());
      }
      fits = hasRoomFor(answer);
      if (fits) {
        unread.add(answer);
        unreadBytes += answer.bytes;
      }
    }
    overdue.forEach(each -> each.disconnect.run());
    shedTheOldestRequests();
    return fits;
  }

  synchronized void release(Unread answer) {
    if (unread.remove(answer)) {
      unreadBytes -= answer.bytes;
    }
  }

  private boolean hasRoomFor(Unread answer) {
    return unreadBytes + answer.bytes <= BUDGET_BYTES;
  }

  /** The work of a future that is complete before its turn is never done. */
  private void shedTheOldestRequests() {
    List<CompletableFuture<Reply>> shed = new ArrayList<>();
    synchronized (this) {
      waiting.removeIf(CompletableFuture::isDone);
      while (unreadBytes > PILE_BYTES && waiting.size() > MAX_WAITING_BEHIND_A_PILE) {
        shed.add(waiting.remove());
      }
    }
    shed.forEach(reply -> reply.complete(SHED));
  }
}
