package dev.shopwindow.common.result;

import dev.shopwindow.common.sale.Item;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Where in the input a sale or a rejection is.
 *
 * @param item its position in the record from 1, or 0 if the record holds nothing else. That of a
 *     {@link Retraction} is negative
 */
public record Place(int partition, long offset, int item) {
  public static Place of(ConsumerRecord<?, ?> record, Item item) {
    return new Place(record.partition(), record.offset(), item.number());
  }

  /** PARTITION:OFFSET, and :ITEM if it has one. */
  public String key() {
    return partition + ":" + offset + (item == 0 ? "" : ":" + item);
  }
}
