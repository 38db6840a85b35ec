package dev.shopwindow.bench.flinksql;

import dev.shopwindow.bench.peer.Assignment;
import java.util.Collection;
import java.util.List;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.state.rocksdb.RocksDBConfigurableOptions;
import org.apache.flink.state.rocksdb.RocksDBOptions;
import org.apache.flink.state.rocksdb.RocksDBOptionsFactory;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;

/** The query with its state in RocksDB, sized so that the whole process fits in 1 GiB. */
public final class OnRocksDb {
  private static final MemorySize MANAGED_MEMORY = MemorySize.ofMebiBytes(320);
  private static final MemorySize NETWORK_MEMORY = MemorySize.ofMebiBytes(32);

  private OnRocksDb() {}

  public static void main(String[] arguments) throws Exception {
    Configuration state =
        new Configuration()
            .set(StateBackendOptions.STATE_BACKEND, "rocksdb")
            .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true)
            .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MANAGED_MEMORY)
            .set(TaskManagerOptions.NETWORK_MEMORY_MIN, NETWORK_MEMORY)
            .set(TaskManagerOptions.NETWORK_MEMORY_MAX, NETWORK_MEMORY)
            // Nine lookups in ten are for a new key, which a filter answers without a search.
            .set(RocksDBConfigurableOptions.USE_BLOOM_FILTER, true)
            .set(RocksDBOptions.OPTIONS_FACTORY, MemtableFilter.class.getName())
            // Every record is written, and of what is read, only the filters and indexes recur.
            .set(RocksDBOptions.WRITE_BUFFER_RATIO, 0.6)
            .set(RocksDBOptions.HIGH_PRIORITY_POOL_RATIO, 0.2)
            // The cores are scarcer than the disk.
            .set(
                RocksDBConfigurableOptions.COMPRESSION_PER_LEVEL,
                List.of(CompressionType.NO_COMPRESSION));
    UpsertQuery.run(Assignment.of(arguments), state);
  }

  /** A Bloom filter for the write buffer too, for which Flink has no option. */
  public static final class MemtableFilter implements RocksDBOptionsFactory {
    private static final double SHARE_OF_BUFFER = 0.02;

    @Override
    public DBOptions createDBOptions(DBOptions options, Collection<AutoCloseable> toClose) {
      return options;
    }

    @Override
    public ColumnFamilyOptions createColumnOptions(
        ColumnFamilyOptions options, Collection<AutoCloseable> toClose) {
      return options
          .setMemtableWholeKeyFiltering(true)
          .setMemtablePrefixBloomSizeRatio(SHARE_OF_BUFFER);
    }
  }
}
