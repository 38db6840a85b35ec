package dev.shopwindow.consumer.pipeline.internal;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * A record of the input topic, and one sale or rejection in it.
 *
 * @param allItems those of the whole record
 * @param timedByKafka whether its sales have the record's Kafka timestamp for their time
 */
public record DecodedRecord(
    ConsumerRecord<byte[], byte[]> record, Item item, List<Item> allItems, boolean timedByKafka) {
  Place place() {
    return Place.of(record, item);
  }

  /** For an item that is known to be a sale. */
  Sale sale() {
    return (Sale) item.reading();
  }

  /** For an item that is known to have one. */
  SaleKey key() {
    return requireNonNull(item.key());
  }
}
