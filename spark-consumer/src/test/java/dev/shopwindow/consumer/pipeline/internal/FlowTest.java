package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Longs;
import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.shops.Shops;
import dev.shopwindow.consumer.sparkprivate.internal.RangeTable;
import dev.shopwindow.consumer.sparkprivate.internal.RocksDbStore;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.streaming.runtime.MemoryStream;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.jdk.javaapi.CollectionConverters;

/**
 * On a real streaming query, since the context's way to the tasks depends on how Spark runs one.
 */
class FlowTest {
  private final SparkSession spark = Spark.session();
  private final MemoryStream<Row> ranges =
      MemoryStream.apply(Encoders.row(RangeTable.SCHEMA), spark);
  private final BatchRelay relay = new BatchRelay();
  private final Tasks tasks = Tasks.of(spark.sparkContext(), relay);
  private final List<String> output = new CopyOnWriteArrayList<>();
  @TempDir private Path folder;

  /** Sends a number to the shard of its remainder, after dividing it. */
  private record ByRemainder(int divisor) implements Keying<Long> {
    @Override
    public int shardOf(Long number, Shards shards) {
      return (int) (number / divisor % shards.count());
    }

    @Override
    public byte[] sortKey(Long number) {
      return new byte[0];
    }

    @Override
    public byte[] pack(Long number) {
      return Longs.toByteArray(number);
    }

    @Override
    public Long unpack(byte[] packed) {
      return Longs.fromByteArray(packed);
    }
  }

  @Test
  void bringsEachBatchItsOwnContextWithThePreviousBatchsWatermark() throws Exception {
    var checkpoint =
        new ScriptedCheckpoint().plan(at("08:50"), 5).commit(at("08:55")).plan(at("08:55"), 9);
    var contexts =
        new BatchContexts(
            checkpoint.log(),
            new StatePolicies(checkpoint.log(), () -> Contexts.POLICY),
            () -> Shops.NONE,
            () -> 0,
            true);
    Flow<String> flow =
        Flow.of(ranges.toDF(), tasks)
            .then(
                (context, range) ->
                    List.of(
                            "%d records under %s, all days: %b"
                                .formatted(
                                    range.next().size(),
                                    context.batch().limits().watermark(),
                                    context.batch().publishAllDays()))
                        .iterator());

    runBatches(
        flow,
        contexts::next,
        List.of(List.of(range(0, 0, 5)), List.of(range(0, 5, 9), range(1, 0, 2))));

    assertThat(output)
        .containsExactly(
            "5 records under " + Instant.EPOCH + ", all days: true",
            "4 records under " + at("08:50") + ", all days: false",
            "2 records under " + at("08:50") + ", all days: false");
  }

  @Test
  void runsEveryShardOnItsOwnStoreWithItsItemsInTheOrderOfTheInput() throws Exception {
    Flow<String> flow =
        offsets().keyBy(new ByRemainder(1), stores("a", 3)).then(FlowTest::remember);

    runBatches(
        flow,
        batch -> Contexts.batch(batch, Instant.EPOCH),
        List.of(List.of(range(1, 0, 2), range(0, 3, 5)), List.of(range(0, 5, 7))));

    assertThat(output).containsExactly("0: 3 0", "1: 4 1", "2:", "0: 3 0 6", "1: 4 1", "2: 5");
  }

  @Test
  void canBeKeyedTwice() throws Exception {
    Flow<String> flow =
        offsets()
            .keyBy(new ByRemainder(1), stores("a", 2))
            .keyBy(new ByRemainder(2), stores("b", 2))
            .then(FlowTest::remember);

    runBatches(
        flow, batch -> Contexts.batch(batch, Instant.EPOCH), List.of(List.of(range(0, 0, 6))));

    assertThat(output).containsExactly("0: 0 4 1 5", "1: 2 3");
  }

  @Test
  void losesNoItemWhenTheTemporaryFilesOfItsShuffleAreDeleted() throws Exception {
    Flow<String> flow =
        offsets()
            .<Long>then((context, numbers) -> Stage.andThen(numbers, FlowTest::deleteShuffleFiles))
            .keyBy(new ByRemainder(1), stores("a", 2))
            .then(FlowTest::remember);

    runBatches(
        flow, batch -> Contexts.batch(batch, Instant.EPOCH), List.of(List.of(range(0, 0, 4))));

    assertThat(output).containsExactly("0: 0 2", "1: 1 3");
  }

  /** Does what a cleaner of the temporary folder may do while a task is writing. */
  private static void deleteShuffleFiles() {
    for (File folder : SparkEnv.get().blockManager().diskBlockManager().localDirs()) {
      FileUtils.listFiles(folder, null, true).stream()
          .filter(file -> file.getName().startsWith("temp_shuffle"))
          .forEach(FileUtils::deleteQuietly);
    }
  }

  /** Says which numbers the shard has got so far, in all batches. */
  private static Iterator<String> remember(StageContext context, Iterator<Long> numbers) {
    KeyValueStore store = context.shard().store();
    var all =
        new StringBuilder(
            store.getJson("all", String.class).orElse(context.shard().number() + ":"));
    numbers.forEachRemaining(number -> all.append(' ').append(number));
    store.putJson("all", all.toString());
    return List.of(all.toString()).iterator();
  }

  private Flow<Long> offsets() {
    return Flow.of(ranges.toDF(), tasks)
        .then(
            (context, range) ->
                LongStream.range(context.range().from(), context.range().until()).iterator());
  }

  private ShardStores stores(String name, int shards) {
    var location = RocksDbStore.Location.of(folder.resolve(name).toString(), shards, spark);
    return new ShardStores(location, new Shards(shards), 0, null, new StoreMark(0));
  }

  private static Row range(int partition, long from, long until) {
    return RowFactory.create(partition, from, until);
  }

  private void runBatches(
      Flow<String> flow, Function<Long, BatchContext> contexts, List<List<Row>> batches)
      throws Exception {
    VoidFunction2<Dataset<String>, Long> sink =
        (rows, batch) -> {
          relay.send(contexts.apply(batch), spark);
          output.addAll(rows.collectAsList());
        };
    StreamingQuery query =
        flow.toDataset(Encoders.STRING())
            .writeStream()
            .option("checkpointLocation", folder.resolve("checkpoint").toString())
            .foreachBatch(sink)
            .start();
    try {
      for (List<Row> batch : batches) {
        ranges.addData(CollectionConverters.asScala(batch));
        query.processAllAvailable();
      }
    } finally {
      query.stop();
    }
  }
}
