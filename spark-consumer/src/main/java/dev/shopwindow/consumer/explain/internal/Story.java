package dev.shopwindow.consumer.explain.internal;

import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** The sales that `explain` and the tutorial use. Each is small enough to add up in the head. */
public final class Story {
  /** In the order of their arrival. Each list reaches Spark as one micro-batch. */
  public static final List<List<Sale>> DELIVERIES =
      List.of(
          List.of(sale("09:00:10", 1, 10), sale("09:00:40", 1, 5), sale("09:01:20", 2, 4)),
          List.of(sale("09:01:50", 1, 3), sale("09:00:55", 1, 2), sale("09:05:30", 1, 6)),
          List.of(sale("09:00:20", 1, 1), sale("09:06:10", 2, 7), sale("09:00:50", 1, 8)),
          List.of(sale("09:00:45", 1, 20), sale("09:01:05", 1, 9), sale("09:08:00", 1, 4)));

  private Story() {}

  private static Sale sale(String time, int shop, int total) {
    return new Sale(
        Instant.parse("2019-03-26T" + time + "Z"),
        Integer.toString(shop),
        null,
        BigDecimal.ONE,
        BigDecimal.valueOf(total),
        null,
        null);
  }
}
