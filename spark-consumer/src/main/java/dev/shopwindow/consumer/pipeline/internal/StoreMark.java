package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import java.io.Serializable;

/**
 * An entry by which a store that has lost its content is told from one that has had no sales. It is
 * written only once, or the newer changelogs would put it back into an empty snapshot.
 *
 * @param batch the micro-batch that writes it
 */
public record StoreMark(long batch) implements Serializable {
  private static final String KEY = "mark";

  /** Called whenever a micro-batch opens the store. */
  void writeOrRequire(KeyValueStore store, long openedBy, String name) {
    if (openedBy == batch) {
      store.put(KEY, new byte[] {1});
    } else if (openedBy > batch && store.get(KEY).isEmpty()) {
      throw NeedsReset.because(
          "The state store in %s has lost its ids and days.".formatted(name),
          "Start again, which loads it anew");
    }
  }
}
