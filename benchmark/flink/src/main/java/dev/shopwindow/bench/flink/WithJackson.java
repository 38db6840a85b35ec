package dev.shopwindow.bench.flink;

import dev.shopwindow.bench.peer.Assignment;
import dev.shopwindow.bench.peer.JacksonParser;
import dev.shopwindow.bench.peer.Purchase;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;
import org.jspecify.annotations.Nullable;

/** The Flink job, with Jackson's streaming parser. */
public final class WithJackson extends AbstractDeserializationSchema<Purchase> {
  public static void main(String[] arguments) throws Exception {
    FlinkJob.run(Assignment.of(arguments), new WithJackson());
  }

  /** Flink skips a record for which this returns null. */
  @Override
  public @Nullable Purchase deserialize(byte[] bytes) {
    return JacksonParser.parse(bytes);
  }
}
