package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.consumer.read.Places;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** The places of the sales with ids that a shard has found to be duplicates, or late. */
record PendingDeadLetters(Places duplicates, Places late) implements Serializable {
  /** A task fetches the dead letters of a stretch of this many offsets. */
  private static final long STRETCH = 250_000;

  PendingDeadLetters() {
    this(new Places(), new Places());
  }

  /** Regroups the shards' places by where they are in the topic, in the order of the topic. */
  static List<PendingDeadLetters> byStretch(List<PendingDeadLetters> ofShards) {
    Map<Integer, Map<Long, PendingDeadLetters>> groups = new TreeMap<>();
    Function<Place, PendingDeadLetters> groupOf =
        place ->
            groups
                .computeIfAbsent(place.partition(), partition -> new TreeMap<>())
                .computeIfAbsent(place.offset() / STRETCH, stretch -> new PendingDeadLetters());
    for (PendingDeadLetters shard : ofShards) {
      shard.duplicates.forEachPlace(place -> groupOf.apply(place).duplicates.add(place));
      shard.late.forEachPlace(place -> groupOf.apply(place).late.add(place));
    }
    return groups.values().stream().flatMap(stretches -> stretches.values().stream()).toList();
  }

  void forEach(Consumer<Place> action) {
    duplicates.forEachPlace(action);
    late.forEachPlace(action);
  }
}
