package dev.shopwindow.bench.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.bench.sales.Totals;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.result.Json;
import java.math.BigDecimal;
import java.time.Instant;

/** The fields that every contender's totals have. */
public record PublishedTotal(Instant windowStart, int shopId, BigDecimal totalCost, long count) {
  public static PublishedTotal read(byte[] value) {
    return Json.read(value, PublishedTotal.class)
        .orElseThrow(() -> Failure.of("This is not a total: " + new String(value, UTF_8)));
  }

  /** The newest total of each window and shop that has been published for an input topic. */
  public static Totals allOf(Broker broker, String topic) {
    Totals totals = new Totals();
    try (Tail tail = new Tail(broker, new Topics(topic).totals())) {
      tail.readRecordsUpTo(
          Long.MAX_VALUE,
          record -> {
            if (record.value() == null) {
              // Flink SQL deletes a total that has lost its last sale, and the key says which.
              totals.replace(read(record.key()).key(), Totals.Sum.NOTHING);
            } else {
              read(record.value()).putInto(totals);
            }
          });
    }
    return totals;
  }

  public Totals.Key key() {
    return new Totals.Key(windowStart, shopId);
  }

  private void putInto(Totals totals) {
    totals.replace(key(), new Totals.Sum(totalCost.movePointRight(2).longValueExact(), count));
  }
}
