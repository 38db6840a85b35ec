package dev.shopwindow.consumer;

import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;

/** One morning, 2019-03-26 in UTC, under a watermark delay of five minutes. */
public final class Fixtures {
  public static final Settings TUMBLING = settings(1, 1, OutputMode.UPDATE);

  private Fixtures() {}

  public static Settings settings(int windowMinutes, int slideMinutes, OutputMode mode) {
    return new Settings(
        Duration.ofMinutes(windowMinutes),
        Duration.ofMinutes(slideMinutes),
        Duration.ofMinutes(5),
        Duration.ofMinutes(1),
        mode,
        ZoneOffset.UTC,
        FieldMapping.NONE);
  }

  /** A run on one partition, from its first offset. */
  public static Run run(Settings settings) {
    return Run.of("run", "sales", "topic-id", settings, Map.of(0, 0L));
  }

  public static Instant at(String timeOfDay) {
    return LocalDate.of(2019, 3, 26).atTime(LocalTime.parse(timeOfDay)).toInstant(ZoneOffset.UTC);
  }

  /** A sale of shop 1. */
  public static Sale sale(String timeOfDay, String total) {
    return sale(timeOfDay, "1", total);
  }

  public static Sale sale(String timeOfDay, String shop, String total) {
    return new Sale(at(timeOfDay), shop, null, BigDecimal.ONE, new BigDecimal(total), null, null);
  }
}
