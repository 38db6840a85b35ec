package dev.shopwindow.consumer.pipeline.internal;

import static org.apache.spark.sql.functions.col;

import com.google.common.collect.Iterators;
import com.google.common.primitives.Bytes;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.sparkprivate.internal.RocksDbStore;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import scala.Tuple3;

/**
 * A chain of stages. Those between two shuffles run one after the other in the same Spark task, on
 * plain objects. Between operators of Spark's own, each record would be turned into a row and back.
 */
public abstract class Flow<T> {
  private static final Encoder<Tuple3<Integer, byte[], byte[]>> SHUFFLED =
      Encoders.tuple(Encoders.INT(), Encoders.BINARY(), Encoders.BINARY());

  private final Tasks tasks;

  private Flow(Tasks tasks) {
    this.tasks = tasks;
  }

  /** Runs the stages so far and then {@code rest}, in one task. */
  abstract <O> Dataset<O> run(Stage<T, O> rest, Encoder<O> encoder);

  /** Begins with a row for each range of offsets that a micro-batch is to read. */
  public static Flow<OffsetRange> of(Dataset<Row> ranges, Tasks tasks) {
    return new Flow<>(tasks) {
      @Override
      <O> Dataset<O> run(Stage<OffsetRange, O> rest, Encoder<O> encoder) {
        return ranges.flatMap(forEachRange(tasks, rest), encoder);
      }
    };
  }

  public <N> Flow<N> then(Stage<T, N> next) {
    Flow<T> before = this;
    return new Flow<>(tasks) {
      @Override
      <O> Dataset<O> run(Stage<N, O> rest, Encoder<O> encoder) {
        return before.run(next.then(rest), encoder);
      }
    };
  }

  /**
   * Sends each item to the shard of its key. The stages after this run once for each shard, on its
   * state store, also if the shard has got nothing. A flow can be keyed again, on other stores.
   */
  public Flow<T> keyBy(Keying<T> keying, ShardStores stores) {
    Dataset<Tuple3<Integer, byte[], byte[]>> sent = run(packing(keying, stores.shards()), SHUFFLED);
    Column shard = col("_1");
    int count = stores.shards().count();
    FlatMapGroupsFunction<Integer, Tuple3<Integer, byte[], byte[]>, Tuple3<Integer, byte[], byte[]>>
        asTheyAre = (number, sorted) -> sorted;
    // A single partition spares the windows a shuffle of their own.
    var shuffled = count == 1 ? sent.repartition(1) : sent.repartitionById(count, shard);
    // Spark sorts a stream only within a group.
    var sorted =
        shuffled
            .groupBy(shard)
            .as(Encoders.INT(), SHUFFLED)
            .flatMapSortedGroups(new Column[] {col("_2")}, asTheyAre, SHUFFLED);
    Tasks runner = tasks;
    return new Flow<>(tasks) {
      @Override
      <O> Dataset<O> run(Stage<T, O> rest, Encoder<O> encoder) {
        return sorted.mapPartitions(forEachShard(runner, keying, stores, rest), encoder);
      }
    };
  }

  /**
   * The same for a flow that is keyed already. A single shard has all items, and keeps its store.
   */
  public Flow<T> keyAgainBy(Keying<T> keying, ShardStores stores) {
    return stores.shards().count() == 1 ? this : keyBy(keying, stores);
  }

  public Dataset<T> toDataset(Encoder<T> encoder) {
    return run((context, items) -> items, encoder);
  }

  private static <O> FlatMapFunction<Row, O> forEachRange(
      Tasks tasks, Stage<OffsetRange, O> stages) {
    return row -> {
      OffsetRange range = OffsetRange.of(row);
      return tasks.run(new StageContext.Range(range), stages, List.of(range).iterator());
    };
  }

  private static <T, O> MapPartitionsFunction<Tuple3<Integer, byte[], byte[]>, O> forEachShard(
      Tasks tasks, Keying<T> keying, ShardStores stores, Stage<T, O> stages) {
    return rows -> {
      int number = TaskContext.getPartitionId();
      RocksDbStore store = stores.open(number, tasks.batch().get().number());
      Iterator<T> items = Iterators.transform(rows, row -> keying.unpack(row._3()));
      var shard = new StageContext.Shard(stores.name(), number, store);
      return Stage.andThen(tasks.run(shard, stages, items), store::commit);
    };
  }

  /**
   * The order in which a shard gets its items decides which of two equal sales is the duplicate, so
   * it must be the same when the micro-batch is retried. Items with equal sort keys keep the order
   * of the input.
   */
  private static <T> Stage<T, Tuple3<Integer, byte[], byte[]>> packing(
      Keying<T> keying, Shards shards) {
    return (context, items) -> {
      ByteBuffer position = ByteBuffer.allocate(16);
      if (context.slice() instanceof StageContext.Range range) {
        position.putInt(range.offsets().partition()).putLong(range.offsets().from());
      } else {
        position.putInt(context.shard().number());
      }
      AtomicInteger count = new AtomicInteger();
      return Iterators.transform(
          items,
          item -> {
            position.putInt(12, count.getAndIncrement());
            byte[] order = Bytes.concat(keying.sortKey(item), position.array());
            return new Tuple3<>(keying.shardOf(item, shards), order, keying.pack(item));
          });
    };
  }
}
