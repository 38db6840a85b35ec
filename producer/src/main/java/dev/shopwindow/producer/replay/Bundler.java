package dev.shopwindow.producer.replay;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.producer.file.internal.LoadLimits;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an order's early lines from being late. Orders come in the order of their last lines, so
 * one that was open from 12:00 to 13:00 follows a sale of 12:30, which moves the watermark past its
 * start. No order of the two avoids that. But the watermark moves only between micro-batches, so
 * such records are sent as one, in a JSON array. Any other stays a record of its own.
 */
final class Bundler {
  /** What goes into one Kafka record. */
  static final class Bundle {
    final String shop;
    private final List<byte[]> values = new ArrayList<>(1);
    private int bytes;
    int sales;
    Instant first = Instant.MAX;
    Instant last = Instant.MIN;

    private Bundle(String shop) {
      this.shop = shop;
    }

    private void append(Bundle later) {
      values.addAll(later.values);
      bytes += later.bytes;
      sales += later.sales;
      first = later.first.isBefore(first) ? later.first : first;
      last = later.last;
    }

    byte[] value() {
      if (values.size() == 1) {
        return values.get(0);
      }
      ByteBuffer array = ByteBuffer.allocate(bytes + 1);
      values.forEach(value -> array.put((byte) (array.position() == 0 ? '[' : ',')).put(value));
      return array.put((byte) ']').array();
    }
  }

  private final Duration watermarkDelay;
  private final int capacity;
  private final Predicate<Bundle> sender;

  /** Together they fit into one record, so any of them can be joined. */
  private final Deque<Bundle> waiting = new ArrayDeque<>();

  private long waitingBytes;
  private long waitingSales;
  private Instant watermark = Instant.MIN;
  private long mayBeLate;

  /**
   * @param capacity the most bytes in a record, or 0 to join none
   * @param sender returns false if it is time to stop
   */
  Bundler(Duration watermarkDelay, int capacity, Predicate<Bundle> sender) {
    this.watermarkDelay = watermarkDelay;
    this.capacity = capacity;
    this.sender = sender;
  }

  static byte[] encode(@Nullable SaleKey key, List<Sale> lines) {
    return key == null ? SaleEncoder.encode(lines.get(0)) : SaleEncoder.encode(key, lines);
  }

  /** Returns false if it is time to stop. */
  boolean add(@Nullable SaleKey key, List<Sale> lines) {
    byte[] value = encode(key, lines);
    Bundle next = new Bundle(lines.get(0).shopId());
    next.values.add(value);
    next.bytes = value.length + 1;
    next.sales = lines.size();
    waitingBytes += next.bytes;
    waitingSales += next.sales;
    while (!waiting.isEmpty()
        && (waitingBytes >= capacity || waitingSales > LoadLimits.RECORD_SALES)) {
      if (!sendOldest()) {
        return false;
      }
    }
    for (Sale line : lines) {
      Instant time = line.transactionTimestamp();
      if (time.isBefore(watermark)) {
        mayBeLate++;
      } else if (time.isBefore(next.first)) {
        next.first = time;
      }
      next.last = time.isAfter(next.last) ? time : next.last;
    }
    waiting.addLast(joinedWithThoseThatPassIt(next));
    return true;
  }

  private Bundle joinedWithThoseThatPassIt(Bundle next) {
    Deque<Bundle> parts = new ArrayDeque<>(List.of(next));
    while (!waiting.isEmpty() && waiting.getLast().last.minus(watermarkDelay).isAfter(next.first)) {
      parts.addFirst(waiting.removeLast());
    }
    Bundle joined = parts.removeFirst();
    parts.forEach(joined::append);
    return joined;
  }

  /** Sends all that still waits, unless it is time to stop. */
  void finish() {
    boolean goesOn = true;
    while (goesOn && !waiting.isEmpty()) {
      goesOn = sendOldest();
    }
  }

  private boolean sendOldest() {
    Bundle oldest = waiting.getFirst();
    if (!sender.test(oldest)) {
      return false;
    }
    waiting.removeFirst();
    waitingBytes -= oldest.bytes;
    waitingSales -= oldest.sales;
    watermark = oldest.last.minus(watermarkDelay);
    return true;
  }

  /** The lines that lie so long before the end of their order that no record could reach back. */
  long mayBeLate() {
    return mayBeLate;
  }
}
