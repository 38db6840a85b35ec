/**
 * The data folder: the files that say which run this is and how far it has come. It holds run.json,
 * Spark's checkpoint and the archive. The {@link dev.shopwindow.consumer.store.Ledger} checks that
 * these files and Kafka's topics agree before the run goes on.
 *
 * <p>This is not the keyed state of the shards. That state is the ids, business days and open
 * windows of each shop, and Spark's tasks read and write it in every micro-batch, in state stores
 * inside the checkpoint. This package works on the driver and never opens a state store. It knows
 * only the checkpoint's logs of offsets and commits, and the number of shards.
 */
@NullMarked
package dev.shopwindow.consumer.store;

import org.jspecify.annotations.NullMarked;
