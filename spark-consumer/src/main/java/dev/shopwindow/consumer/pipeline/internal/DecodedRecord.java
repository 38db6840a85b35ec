package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A record of the input topic, and one sale or rejection in it. */
public record DecodedRecord(ConsumerRecord<byte[], byte[]> record, Item item) {
  Place place() {
    return Place.of(record, item);
  }

  /** For an item that is known to be a sale. */
  Sale sale() {
    return (Sale) item.reading();
  }
}
