package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.consumer.read.Places;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** The places of the sales with ids or keys that a shard has rejected, or found to be late. */
record PendingDeadLetters(Places duplicates, Places outdated, Places filtered, Places late)
    implements Serializable {
  /** A task fetches the dead letters of a stretch of this many offsets. */
  private static final long STRETCH = 250_000;

  private static final List<Function<PendingDeadLetters, Places>> KINDS =
      List.of(
          PendingDeadLetters::duplicates,
          PendingDeadLetters::outdated,
          PendingDeadLetters::filtered,
          PendingDeadLetters::late);

  PendingDeadLetters() {
    this(new Places(), new Places(), new Places(), new Places());
  }

  Places rejectedAs(Rejection.Reason reason) {
    return switch (reason) {
      case DUPLICATE -> duplicates;
      case OUTDATED -> outdated;
      case FILTERED -> filtered;
      default -> throw new IllegalArgumentException("No shard rejects a record as " + reason);
    };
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
      for (Function<PendingDeadLetters, Places> kind : KINDS) {
        kind.apply(shard).forEachPlace(place -> kind.apply(groupOf.apply(place)).add(place));
      }
    }
    return groups.values().stream().flatMap(stretches -> stretches.values().stream()).toList();
  }

  void forEach(Consumer<Place> action) {
    KINDS.forEach(kind -> kind.apply(this).forEachPlace(action));
  }
}
