/**
 * What a shard remembers from one micro-batch to the next, and how that is laid out in its state
 * store: the ids of sales, the business days, and each shop's first currency. It knows nothing of
 * Spark or Kafka. Not offered to other programs.
 */
@NullMarked
package dev.shopwindow.consumer.shard.internal;

import org.jspecify.annotations.NullMarked;
