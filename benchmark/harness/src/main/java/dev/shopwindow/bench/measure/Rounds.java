package dev.shopwindow.bench.measure;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.bench.report.Samples;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Runs that take turns, so that a machine that speeds up or slows down does so for all. */
final class Rounds<T> {
  private final Map<String, Supplier<T>> entrants = new LinkedHashMap<>();
  private final Map<String, List<T>> results = new HashMap<>();

  void enter(String name, Supplier<T> run) {
    entrants.put(name, run);
  }

  /** Logs each result as its run ends. */
  void run(int rounds, PrintWriter log, Function<T, String> inWords) {
    for (int round = 1; round <= rounds; round++) {
      for (var entrant : entrants.entrySet()) {
        T result = entrant.getValue().get();
        results.computeIfAbsent(entrant.getKey(), name -> new ArrayList<>()).add(result);
        log.printf(
            "Run %d of %d, %s: %s%n", round, rounds, entrant.getKey(), inWords.apply(result));
      }
    }
  }

  List<String> names() {
    return List.copyOf(entrants.keySet());
  }

  Samples samples(String name, ToDoubleFunction<T> figure) {
    return Samples.of(requireNonNull(results.get(name)), figure);
  }

  /** The first one's median as a multiple of the other's, if both took part. */
  Optional<Double> ratio(String name, String other, ToDoubleFunction<T> figure) {
    return median(name, figure)
        .flatMap(first -> median(other, figure).map(second -> first / second));
  }

  /** Nothing for one that did not take part. */
  Optional<Double> median(String name, ToDoubleFunction<T> figure) {
    return results.containsKey(name)
        ? Optional.of(samples(name, figure).median())
        : Optional.empty();
  }
}
