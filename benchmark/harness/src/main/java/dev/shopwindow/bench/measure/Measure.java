package dev.shopwindow.bench.measure;

import static dev.shopwindow.bench.measure.Contender.BASELINE;
import static dev.shopwindow.bench.measure.Contender.COUNTER;
import static dev.shopwindow.bench.measure.Contender.FLINK;
import static dev.shopwindow.bench.measure.Contender.FLINK_DECODER;
import static dev.shopwindow.bench.measure.Contender.FLINK_SQL;
import static dev.shopwindow.bench.measure.Contender.FLINK_SQL_HEAP;
import static dev.shopwindow.bench.measure.Contender.NO_TRIGGER;
import static dev.shopwindow.bench.measure.Contender.REAL_TIME;
import static dev.shopwindow.bench.measure.Contender.SHOPWINDOW;
import static dev.shopwindow.bench.measure.Contender.STREAMS;
import static dev.shopwindow.bench.measure.Contender.TEXTBOOK;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What can be measured, in the order of a run. */
public enum Measure {
  THROUGHPUT,
  DUPLICATES,
  CLEAN,
  KEYS,
  SHARDS,
  EXECUTORS,
  VARIANTS,
  START,
  LATENCY,
  PAGE,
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
    return entrants().stream().anyMatch(contenders::contains);
  }

  /** The contenders that take part, of those that a plan has. */
  List<Contender> entrantsOf(Plan plan) {
    return entrants().stream().filter(plan.contenders()::contains).toList();
  }

  private List<Contender> entrants() {
    return switch (this) {
      case THROUGHPUT -> List.of(SHOPWINDOW, BASELINE, STREAMS, FLINK);
      case CLEAN -> List.of(SHOPWINDOW, BASELINE, TEXTBOOK, STREAMS, FLINK, FLINK_DECODER, COUNTER);
      case KEYS -> List.of(SHOPWINDOW, FLINK_SQL, FLINK_SQL_HEAP);
      case LATENCY ->
          List.of(SHOPWINDOW, BASELINE, NO_TRIGGER, TEXTBOOK, REAL_TIME, STREAMS, FLINK);
      case IDLE -> List.of(SHOPWINDOW, BASELINE);
      default -> List.of(SHOPWINDOW);
    };
  }

  /** As {@code --measure} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
