package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.consumer.shard.internal.KeyState;
import dev.shopwindow.consumer.shard.internal.KeyStates;
import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.shard.internal.StoredKeys;
import dev.shopwindow.e2e.KeyModel.Ruling;
import dev.shopwindow.e2e.RandomTraffic.Fault;
import dev.shopwindow.e2e.RandomTraffic.Sent;
import dev.shopwindow.e2e.ReferenceModel.Received;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

/**
 * Holds the job's rule for keys against the model, on far more histories than Spark has time for.
 */
class KeyModelTest {
  private static final SaleDecoder DECODER = new SaleDecoder(ZoneOffset.UTC);

  @Test
  void givesEachStateTheModelsVerdictHoweverFarItsPartitionLags() {
    for (int seed = 0; seed < Integer.getInteger("histories", 100); seed++) {
      Random random = new Random(seed);
      List<List<Received>> partitions = history(random);
      KeyModel model = new KeyModel();
      Job job = new Job();
      Map<String, Ruling> due = new HashMap<>();
      while (partitions.stream().anyMatch(left -> !left.isEmpty())) {
        List<Received> batch = new ArrayList<>();
        for (List<Received> left : partitions) {
          List<Received> range = left.subList(0, Math.min(left.size(), random.nextInt(20)));
          batch.addAll(range);
          range.clear();
        }
        job.batch(batch);
        batch.sort(KeyModel.BY_ARRIVAL);
        batch.forEach(state -> due.put(state.place(), model.judge(state)));
      }

      assertThat(job.rulings).as("seed %d", seed).isNotEmpty().isEqualTo(due);
    }
  }

  /** Several records share each timestamp. */
  private static List<List<Received>> history(Random random) {
    RandomTraffic traffic = new RandomTraffic(random);
    List<List<Received>> partitions = new ArrayList<>();
    while (partitions.size() < RandomTraffic.PARTITIONS) {
      partitions.add(new ArrayList<>());
    }
    for (int number = 0; number < 150; number++) {
      Sent state = traffic.state(at("09:00"));
      List<Received> partition = partitions.get(state.partition());
      if (state.fault() == Fault.NONE) {
        partition.add(new Received(state, partition.size(), number / 10));
      }
    }
    return partitions;
  }

  /** The job's keyed stage, on a store in memory. */
  private static final class Job implements StoredKeys.Listener, KeyValueStore {
    final Map<String, Ruling> rulings = new HashMap<>();
    private final Map<ByteBuffer, byte[]> stored = new HashMap<>();

    void batch(List<Received> states) {
      var builder = new KeyStates.Builder(new Shards(1));
      for (Received state : states) {
        Sent sent = state.sent();
        var record =
            new ConsumerRecord<byte[], byte[]>(
                "sales",
                sent.partition(),
                state.offset(),
                state.timestamp(),
                TimestampType.CREATE_TIME,
                0,
                0,
                null,
                sent.value(),
                new RecordHeaders(),
                Optional.empty());
        builder.add(
            sent.key().name(), KeyState.of(record, DECODER.decodeAll(record), false, false));
      }
      KeyStates.byKey(Lists.newArrayList(builder.take()))
          .forEachRemaining(news -> new StoredKeys(this).upsert(news, this));
    }

    @Override
    public void accepted(KeyState state, List<KeyState.Line> before) {
      note(state, new Ruling(null, before.stream().map(KeyState.Line::sale).toList()));
    }

    @Override
    public void rejected(KeyState state, Rejection.Reason reason) {
      note(state, new Ruling(reason.toString(), List.of()));
    }

    private void note(KeyState state, Ruling ruling) {
      rulings.put(state.place().partition() + ":" + state.place().offset(), ruling);
    }

    @Override
    public Optional<byte[]> get(byte[] key) {
      return Optional.ofNullable(stored.get(ByteBuffer.wrap(key)));
    }

    @Override
    public void put(byte[] key, byte[] value) {
      stored.put(ByteBuffer.wrap(key), value);
    }

    @Override
    public void remove(byte[] key) {
      stored.remove(ByteBuffer.wrap(key));
    }

    @Override
    public void forEachValue(String keyPrefix, Consumer<byte[]> action) {
      throw new UnsupportedOperationException();
    }
  }
}
