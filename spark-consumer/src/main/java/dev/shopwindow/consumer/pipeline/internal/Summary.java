package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.window.PartialSum;

/** All that leaves the tasks of stage 4. No single sale crosses Spark's shuffle. */
public sealed interface Summary {
  /** The sum of some sales. */
  record OfSales(PartialSum sum) implements Summary {}

  /** The fingerprints of some sales with ids, whose shops are all in one shard. */
  record OfIds(int shard, Fingerprints fingerprints) implements Summary {}
}
