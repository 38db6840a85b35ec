package dev.shopwindow.consumer.sparkprivate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.codegen.UnsafeRowWriter;
import org.apache.spark.sql.execution.streaming.state.NoPrefixKeyStateEncoderSpec;
import org.apache.spark.sql.execution.streaming.state.RocksDBStateStoreProvider;
import org.apache.spark.sql.execution.streaming.state.StateStore;
import org.apache.spark.sql.execution.streaming.state.StateStore$;
import org.apache.spark.sql.execution.streaming.state.StateStoreConf;
import org.apache.spark.sql.execution.streaming.state.StateStoreId;
import org.apache.spark.sql.execution.streaming.state.StateStoreIterator;
import org.apache.spark.sql.execution.streaming.state.StateStoreProviderId;
import org.apache.spark.sql.execution.streaming.state.UnsafeRowPair;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import scala.jdk.javaapi.CollectionConverters;

/**
 * One of Spark's RocksDB state stores, in the query's checkpoint but outside its plan. A second
 * stateful operator would change that plan, which Spark refuses for a checkpoint that exists.
 */
public final class RocksDbStore implements KeyValueStore {
  private static final String FAMILY = "default";

  /**
   * It adds nothing to the store's path. Spark caches encoders by a store's numbers and name, and
   * under the usual name would take this store's for that of the windows, if that is RocksDB too.
   */
  private static final String NAME = ".";

  private static final StructType BYTES =
      new StructType().add("bytes", DataTypes.BinaryType, false);
  private static final String PREFIX = "spark.sql.streaming.stateStore.";
  private static final Map<String, String> ON_DISK =
      Map.of(
          PREFIX + "providerClass",
          RocksDBStateStoreProvider.class.getName(),
          // A commit then writes only its changes.
          PREFIX + "rocksdb.changelogCheckpointing.enabled",
          "true",
          PREFIX + "rocksdb.writeBufferSizeMB",
          "16");

  private static final Map<String, String> SETTINGS =
      ImmutableMap.<String, String>builder()
          .putAll(ON_DISK)
          .put(PREFIX + "minDeltasForSnapshot", "25")
          .put(PREFIX + "rocksdb.trackTotalNumberOfRows", "false")
          // Hashes do not compress.
          .put(PREFIX + "rocksdb.compression", "none")
          // Spark expects commits only of the stores in its plan.
          .put(PREFIX + "commitValidation.enabled", "false")
          .buildOrThrow();

  /** The stores of one JVM then share their memory, however many they are. */
  private static final Map<String, String> SHARED_MEMORY =
      Map.of(
          PREFIX + "rocksdb.boundedMemoryUsage", "true", PREFIX + "rocksdb.maxMemoryUsageMB", "64");

  /** The settings that put the windows into RocksDB too. */
  public static final Map<String, String> FOR_THE_WINDOWS =
      ImmutableMap.<String, String>builder().putAll(ON_DISK).putAll(SHARED_MEMORY).buildOrThrow();

  private final StateStore store;
  private final UnsafeRowWriter writer = new UnsafeRowWriter(1);

  private RocksDbStore(StateStore store) {
    this.store = store;
  }

  /** Where the stores of the shards are, for the tasks of a streaming query. */
  public record Location(
      String folder, StateStoreConf settings, Broadcast<SerializableConfiguration> hadoop)
      implements Serializable {
    public static Location of(String folder, int shards, SparkSession spark) {
      SQLConf conf = new SQLConf();
      CollectionConverters.asJava(spark.conf().getAll()).forEach(conf::setConfString);
      SETTINGS.forEach(conf::setConfString);
      if (shards > 1) {
        SHARED_MEMORY.forEach(conf::setConfString);
      }

      return new Location(
          folder,
          new StateStoreConf(conf, scala.collection.immutable.Map$.MODULE$.empty()),
          SparkInternals.broadcastHadoopSettings(spark));
    }

    public Location in(String otherFolder) {
      return new Location(otherFolder, settings, hadoop);
    }

    /**
     * Spark keeps it open between tasks, and closes it after the query, whose id is the tasks' job
     * group.
     */
    public RocksDbStore open(int shard, long version) {
      UUID query = UUID.fromString(TaskContext.get().getLocalProperty("spark.jobGroup.id"));
      var id = new StateStoreProviderId(new StateStoreId(folder, 0, shard, NAME), query);
      StateStore store =
          StateStore$.MODULE$.get(
              id,
              BYTES,
              BYTES,
              new NoPrefixKeyStateEncoderSpec(BYTES),
              version,
              scala.Option.empty(),
              scala.Option.empty(),
              false,
              settings,
              hadoop.value().value(),
              false);
      return new RocksDbStore(store);
    }
  }

  @Override
  public Optional<byte[]> get(byte[] key) {
    UnsafeRow row = rowOf(key);
    // RocksDB's Java binding answers a get of an absent key through a C++ exception, which is slow.
    return store.keyExists(row, FAMILY)
        ? Optional.of(store.get(row, FAMILY).getBinary(0))
        : Optional.empty();
  }

  @Override
  public void put(byte[] key, byte[] value) {
    store.put(rowOf(key).copy(), rowOf(value), FAMILY);
  }

  @Override
  public void remove(byte[] key) {
    store.remove(rowOf(key), FAMILY);
  }

  @Override
  public void forEachValue(String keyPrefix, Consumer<byte[]> action) {
    for (StateStoreIterator<UnsafeRowPair> entries = store.iterator(FAMILY); entries.hasNext(); ) {
      UnsafeRowPair entry = entries.next();
      if (new String(entry.key().getBinary(0), UTF_8).startsWith(keyPrefix)) {
        action.accept(entry.value().getBinary(0));
      }
    }
  }

  /** Writes the next version. Without this, the end of the task discards the changes. */
  public void commit() {
    store.commit();
  }

  private UnsafeRow rowOf(byte[] bytes) {
    writer.reset();
    writer.zeroOutNullBytes();
    writer.write(0, bytes);
    return writer.getRow();
  }
}
