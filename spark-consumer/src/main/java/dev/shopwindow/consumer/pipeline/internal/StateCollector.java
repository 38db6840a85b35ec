package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.sale.Item;
import dev.shopwindow.consumer.shard.internal.KeyState;
import dev.shopwindow.consumer.shard.internal.KeyStates;
import dev.shopwindow.consumer.shard.internal.Shards;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the lines of each keyed state together again, for the {@link PreAggregator}. */
final class StateCollector {
  private final KeyStates.Builder states;
  private final List<Item> lines = new ArrayList<>();
  private @Nullable DecodedRecord first;
  private boolean late;

  StateCollector(Shards shards) {
    this.states = new KeyStates.Builder(shards);
  }

  void add(Verdict.Keyed verdict) {
    DecodedRecord line = verdict.decoded();
    if (first == null || !first.record().equals(line.record()) || !first.key().equals(line.key())) {
      endState();
      first = line;
    }
    lines.add(line.item());
    late |= verdict.late();
  }

  boolean isFull() {
    return states.isFull();
  }

  /**
   * The states so far. The last of them may get more lines, unless the range is {@code atItsEnd}.
   */
  Iterator<KeyStates> take(boolean atItsEnd) {
    if (atItsEnd) {
      endState();
    }
    return states.take();
  }

  private void endState() {
    if (first != null) {
      states.add(
          first.key().name(), KeyState.of(first.record(), lines, late, first.timedByKafka()));
      lines.clear();
      first = null;
      late = false;
    }
  }
}
