package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.shard.internal.KeyStates;
import dev.shopwindow.consumer.window.PartialSum;

/** All that leaves the tasks of stage 4. Only a sale with a key crosses Spark's shuffle whole. */
public sealed interface Summary {
  /** The sum of some sales. */
  record OfSales(PartialSum sum) implements Summary {}

  /** The fingerprints of some sales with ids, whose shops are all in one shard. */
  record OfIds(int shard, Fingerprints fingerprints) implements Summary {}

  /** Some new states of sales with keys. */
  record OfStates(KeyStates states) implements Summary {}
}
