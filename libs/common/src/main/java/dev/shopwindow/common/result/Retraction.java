package dev.shopwindow.common.result;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Takes back a sale that a newer state of its key has replaced or removed. Its place is in the
 * record of that newer state.
 *
 * @param item negative, which tells it from the record's own items
 * @param sale has the money and the quantity of the original, with the other sign
 * @param original the place of the sale that it takes back
 */
public record Retraction(
    int partition, long offset, int item, Sale sale, Place original, String runId) {
  public Retraction {
    Stream.of(sale, original, runId).forEach(Objects::requireNonNull);
  }

  /**
   * Takes back the sale that was at position {@code line}, from 1, among those of its key. {@code
   * cause} is the first item of the newer state, which other states of its record do not share.
   */
  public static Retraction of(Place cause, int line, Sale sale, Place original, String runId) {
    int item = -(Math.max(0, cause.item() - 1) * RecordLimits.ITEMS + line);
    return new Retraction(
        cause.partition(), cause.offset(), item, sale.retracted(), original, runId);
  }

  public Place place() {
    return new Place(partition, offset, item);
  }
}
