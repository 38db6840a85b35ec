package dev.shopwindow.e2e.rig;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;

/** Sales on one morning, 2019-03-26 in UTC. */
public final class Sales {
  private Sales() {}

  public static Instant at(String timeOfDay) {
    return LocalDate.of(2019, 3, 26).atTime(LocalTime.parse(timeOfDay)).toInstant(ZoneOffset.UTC);
  }

  public static BigDecimal money(String amount) {
    return new BigDecimal(amount);
  }

  /** A sale of shop 1. */
  public static Sale sale(String timeOfDay, String total) {
    return sale(at(timeOfDay), "1", total);
  }

  /** A sale of shop 1, as a real till sends it. */
  public static Sale sale(String id, String timeOfDay, String total, String currency) {
    return new Sale(at(timeOfDay), "1", null, BigDecimal.ONE, money(total), currency, id);
  }

  public static Sale sale(Instant time, String shop, String total) {
    return new Sale(time, shop, null, BigDecimal.ONE, money(total), null, null);
  }

  /** The dead letter of a record in partition 0 that has no value. */
  public static RejectedRecord rejectedAt(long offset, Rejection why) {
    return RejectedRecord.of(new Place(0, offset, 0), why, new Item(0, why, null, true));
  }

  /** The record of one version of a keyed sale, which was made at 09:00:10. */
  public static String state(String key, int version, int shop, String money) {
    return "{\"saleKey\":\"%s\",\"saleVersion\":%d,\"transactionTimestamp\":\"%s\",\"shopId\":%d,\"totalCost\":%s}"
        .formatted(key, version, at("09:00:10"), shop, money);
  }
}
