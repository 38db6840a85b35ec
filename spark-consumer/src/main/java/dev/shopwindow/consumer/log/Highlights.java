package dev.shopwindow.consumer.log;

import dev.shopwindow.common.result.Total;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** The totals of a batch that are worth printing: all of a small batch, the top of a large one. */
public final class Highlights {
  private static final int SMALL_BATCH_TOTALS = 100;
  private static final int SMALL_BATCH_SHOPS = 20;
  private static final int TOP = 10;
  private static final Comparator<Total> INTEREST =
      Comparator.comparing(Total::windowStart).thenComparing(Total::totalCost);

  private final Queue<Total> kept = new PriorityQueue<>(INTEREST);
  private long count;

  public void add(Total total) {
    count++;
    kept.add(total);
    if (kept.size() > SMALL_BATCH_TOTALS) {
      kept.remove();
    }
  }

  long count() {
    return count;
  }

  List<Total> shown() {
    boolean small =
        count <= SMALL_BATCH_TOTALS
            && kept.stream().map(Total::shopId).distinct().count() <= SMALL_BATCH_SHOPS;
    return kept.stream()
        .sorted(INTEREST.reversed())
        .limit(small ? count : TOP)
        .sorted(Total.ORDER)
        .toList();
  }
}
