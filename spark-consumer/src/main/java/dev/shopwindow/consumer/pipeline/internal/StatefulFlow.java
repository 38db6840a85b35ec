package dev.shopwindow.consumer.pipeline.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.google.common.collect.Iterators;
import dev.shopwindow.consumer.spark.internal.RocksDbStore;
import dev.shopwindow.consumer.state.internal.Backfill;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import scala.Tuple2;

/**
 * The {@link Flow} of the stages that share a state store. They run one after the other in a single
 * task.
 */
public record StatefulFlow<T>(
    Dataset<Tuple2<byte[], byte[]>> summaries, StatefulStage<Summary, T> stages) {
  /**
   * Brings the summaries of all ranges to one task. Their order decides which of two equal sales is
   * the repeat, so it must be the same when the micro-batch is repeated.
   */
  public static StatefulFlow<Summary> gathering(Flow<Summary> summaries) {
    var pairs = Encoders.tuple(Encoders.BINARY(), Encoders.BINARY());
    Stage<Summary, Tuple2<byte[], byte[]>> labelled =
        (slice, each) -> {
          AtomicInteger number = new AtomicInteger();
          return Iterators.transform(
              each, summary -> summary.pack(slice.range(), number.getAndIncrement()));
        };
    FlatMapGroupsFunction<Integer, Tuple2<byte[], byte[]>, Tuple2<byte[], byte[]>> asTheyAre =
        (group, sorted) -> sorted;
    // Spark sorts a stream only within a group.
    var gathered =
        summaries
            .then(labelled)
            .toDataset(pairs)
            .repartition(1)
            .groupBy(lit(0).as("all"))
            .as(Encoders.INT(), pairs)
            .flatMapSortedGroups(new Column[] {col("_1")}, asTheyAre, pairs);
    return new StatefulFlow<>(gathered, (batch, each) -> each);
  }

  public <N> StatefulFlow<N> then(StatefulStage<T, N> next) {
    StatefulStage<Summary, T> before = stages;
    return new StatefulFlow<>(
        summaries, (batch, input) -> next.apply(batch, before.apply(batch, input)));
  }

  /**
   * Micro-batch N reads one version of the store and writes the next, as Spark's own operators do.
   * So its repeat after a crash finds what it found the first time.
   */
  public Dataset<T> toDataset(Encoder<T> encoder, StateSetup state) {
    RocksDbStore.Location location = state.location();
    long firstBatch = state.firstBatch();
    Backfill backfill = state.backfill();
    StatefulStage<Summary, T> all = stages;
    MapPartitionsFunction<Tuple2<byte[], byte[]>, T> task =
        rows -> {
          long version = WatermarkRelay.receiveBatch() - firstBatch;
          RocksDbStore store = location.open(version);
          var batch =
              new StatefulStage.Batch(
                  store,
                  WatermarkRelay.receive(),
                  WatermarkRelay.receivePolicy(),
                  version == 0 ? backfill : Backfill.NONE);
          return Stage.andThen(
              all.apply(batch, Iterators.transform(rows, Summary::unpack)), store::commit);
        };
    return summaries.mapPartitions(task, encoder);
  }
}
