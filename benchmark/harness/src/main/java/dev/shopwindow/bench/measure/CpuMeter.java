package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.process.Child;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The share of a core that a process uses from one time to another. */
final class CpuMeter {
  private final Child process;
  private final Duration from;
  private final Duration until;
  private @Nullable Reading first;
  private @Nullable Reading last;

  private record Reading(Duration at, Duration used) {}

  CpuMeter(Child process, Duration from, Duration until) {
    this.process = process;
    this.from = from;
    this.until = until;
  }

  /** To be called often. It takes a reading when each of the two times has come. */
  void read(Duration now) {
    if (first == null && now.compareTo(from) >= 0) {
      first = new Reading(now, process.cpuTime());
    } else if (last == null && now.compareTo(until) >= 0) {
      last = new Reading(now, process.cpuTime());
    }
  }

  boolean isComplete() {
    return last != null;
  }

  double percentOfACore() {
    Reading start = Objects.requireNonNull(first);
    Reading end = Objects.requireNonNull(last);
    return 100.0 * end.used().minus(start.used()).toNanos() / end.at().minus(start.at()).toNanos();
  }
}
