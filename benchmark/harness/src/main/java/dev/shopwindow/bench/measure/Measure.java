package dev.shopwindow.bench.measure;

import java.util.Locale;
import java.util.Set;

/** What can be measured, in the order of a run. */
public enum Measure {
  THROUGHPUT,
  REPEATS,
  VARIANTS,
  START,
  LATENCY,
  MEMORY,
  GROWTH,
  DISK,
  IDS,
  REPORT,
  SINK,
  IDLE,
  PRODUCE;

  /** Whether any of these contenders takes part. */
  public boolean concerns(Set<Contender> contenders) {
    return switch (this) {
      case THROUGHPUT, REPEATS -> true;
      case LATENCY ->
          contenders.contains(Contender.SHOPWINDOW)
              || Latency.PEERS.stream().anyMatch(contenders::contains);
      default -> contenders.contains(Contender.SHOPWINDOW);
    };
  }

  /** As {@code --measure} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
