package dev.shopwindow.bench.sales;

import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * Sales that are evenly spread over a span of event time. Each is a function of its number.
 *
 * @param start the time of sale 0, in epoch milliseconds
 */
public record Sales(long count, long start, Duration span, int shops, int partitions) {
  public static final int USUAL_SHOPS = 100;
  public static final int USUAL_PARTITIONS = 4;
  public static final Duration WINDOW = Duration.ofMinutes(1);

  private static final long OPENING = Instant.parse("2025-03-26T09:00:00Z").toEpochMilli();
  private static final long PRIME = 2_147_483_647L;

  public Sales(long count, long start, Duration span, int shops) {
    this(count, start, span, shops, USUAL_PARTITIONS);
  }

  /** One window of a large chain, in which each shop makes 40 sales, on 16 partitions. */
  public static Sales ofManyShops(long count) {
    return new Sales(count, OPENING, WINDOW, (int) (count / 40), 16);
  }

  /** An hour in the past, of the usual shops. */
  public static Sales ofAnHour(long count) {
    return new Sales(count, OPENING, Duration.ofHours(1), USUAL_SHOPS);
  }

  /** One sale for each shop and window, in so short a span that the watermark closes none. */
  public static Sales ofOpenWindows(int count) {
    return ofOpenWindows(count, 4);
  }

  public static Sales ofOpenWindows(int count, int windows) {
    return new Sales(count, OPENING, WINDOW.multipliedBy(windows), count / windows);
  }

  /** One sale for each of the usual shops, two windows before a time. */
  public static Sales shortlyBefore(long time) {
    return new Sales(USUAL_SHOPS, time - 2 * WINDOW.toMillis(), Duration.ZERO, USUAL_SHOPS);
  }

  /** How many totals they make at most, which is one for each shop and window. */
  public long totals() {
    return Math.min(count, shops * Math.max(1, span.dividedBy(WINDOW)));
  }

  public long time(long number) {
    return start + number * span.toMillis() / count;
  }

  public Duration sinceStart(long number) {
    return Duration.ofMillis(time(number) - start);
  }

  /** Each shop sells once in each round, in an order that changes from round to round. */
  public int shop(long number) {
    return 1 + (int) ((number % shops * PRIME + draw(number / shops, 0, shops)) % shops);
  }

  public int partition(long number) {
    return shop(number) % partitions;
  }

  public int product(long number) {
    return 1 + draw(number, 1, 500);
  }

  public int amount(long number) {
    return 1 + draw(number, 2, 5);
  }

  public long cents(long number) {
    long price = 49L + draw(product(number), 3, 4_950);
    return price * amount(number);
  }

  public Totals.Key key(long number) {
    return Totals.Key.of(time(number), shop(number));
  }

  private static int draw(long number, int purpose, int bound) {
    return new SplittableRandom(number * 4 + purpose).nextInt(bound);
  }
}
