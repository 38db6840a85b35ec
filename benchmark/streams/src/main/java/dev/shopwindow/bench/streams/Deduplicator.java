package dev.shopwindow.bench.streams;

import dev.shopwindow.bench.peer.Assignment;
import dev.shopwindow.bench.peer.Purchase;
import java.time.Duration;
import java.util.Set;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ContextualFixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorSupplier;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.WindowStore;

/**
 * Passes each id on once. A duplicate has its original's window, so the ids go when that closes.
 */
final class Deduplicator implements FixedKeyProcessorSupplier<String, Purchase, Purchase> {
  private static final String STORE = "ids";
  private static final byte[] SEEN = {};

  @Override
  public Set<StoreBuilder<?>> stores() {
    Duration retention = Assignment.WINDOW.plus(Assignment.WATERMARK_DELAY);
    return Set.of(
        Stores.windowStoreBuilder(
            Stores.inMemoryWindowStore(STORE, retention, Assignment.WINDOW, false),
            Serdes.String(),
            Serdes.ByteArray()));
  }

  @Override
  public FixedKeyProcessor<String, Purchase, Purchase> get() {
    return new ContextualFixedKeyProcessor<>() {
      @Override
      public void process(FixedKeyRecord<String, Purchase> sale) {
        WindowStore<String, byte[]> ids = context().getStateStore(STORE);
        if (ids.fetch(sale.value().eventId, sale.timestamp()) == null) {
          ids.put(sale.value().eventId, SEEN, sale.timestamp());
          context().forward(sale);
        }
      }
    };
  }
}
