package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import dev.shopwindow.consumer.source.OffsetRange;
import java.util.function.LongConsumer;

/**
 * What a {@link Stage} is given beside its input.
 *
 * @param slice the part of the micro-batch that it works on
 * @param result where it puts what the driver is to learn
 * @param recordsRead counts its work, so that the health check sees a long task making progress
 */
public record StageContext(
    BatchContext batch, Slice slice, TaskResult result, LongConsumer recordsRead) {

  /** A part of a micro-batch. Its name is the same each time that Spark runs its task. */
  public sealed interface Slice {
    String name();
  }

  /** A range of offsets that is read for the first time. */
  record Range(OffsetRange offsets) implements Slice {
    @Override
    public String name() {
      return offsets.toString();
    }
  }

  /** The keys of one shard, with their state. */
  record Shard(String storeName, int number, KeyValueStore store) implements Slice {
    @Override
    public String name() {
      return storeName + " " + number;
    }
  }

  /** Any other piece of work. */
  record Named(String name) implements Slice {}

  /** For the stages before {@link Flow#keyBy}. */
  OffsetRange range() {
    return ((Range) slice).offsets();
  }

  /** For the stages after {@link Flow#keyBy}. */
  Shard shard() {
    return (Shard) slice;
  }
}
