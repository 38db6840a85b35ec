package dev.shopwindow.bench.flinksql;

import dev.shopwindow.bench.peer.Assignment;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;

/** The query with its state on the heap, which must then have room for every key. */
public final class OnHeap {
  private OnHeap() {}

  public static void main(String[] arguments) throws Exception {
    UpsertQuery.run(
        Assignment.of(arguments),
        new Configuration().set(StateBackendOptions.STATE_BACKEND, "hashmap"));
  }
}
