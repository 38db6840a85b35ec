package dev.shopwindow.e2e.lab;

import static java.util.Comparator.comparingLong;

import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;

/**
 * Some seconds of faults that overlap. The seed decides which begin when, and how long they last.
 */
final class Storm {
  private static final int FAULTS = Integer.getInteger("storm", 12);
  private static final int BEGIN_WITHIN_MILLIS = 7_000;
  private static final int LAST_UP_TO_MILLIS = 3_000;

  /** The beginning or the end of a fault. */
  private record Event(long millis, Step step) {}

  private interface Step {
    void take() throws IOException;
  }

  private final Site site;
  private final Queue<Event> schedule = new PriorityQueue<>(comparingLong(Event::millis));
  private final List<Fault> struck = new ArrayList<>();

  Storm(Site site, List<Fault> faults, Random random) {
    this.site = site;
    List<Fault> lots =
        faults.stream()
            .flatMap(fault -> Collections.nCopies(fault.weight, fault).stream())
            .toList();
    for (int planned = 0; planned < FAULTS; planned++) {
      Fault fault = lots.get(random.nextInt(lots.size()));
      long begins = random.nextInt(BEGIN_WITHIN_MILLIS);
      long ends = begins + random.nextInt(LAST_UP_TO_MILLIS);
      Random details = new Random(random.nextLong());
      schedule.add(new Event(begins, () -> begin(fault, begins, ends, details)));
    }
  }

  /** Returns the faults that took effect, once all of them are healed. */
  List<Fault> rage() throws IOException {
    long start = System.nanoTime();
    for (Event next = schedule.poll(); next != null; next = schedule.poll()) {
      long due = start + next.millis() * 1_000_000;
      Wait.patiently()
          .until(
              () -> {
                site.keepUp();
                return System.nanoTime() >= due;
              });
      next.step().take();
    }
    site.keepUp();
    return struck;
  }

  private void begin(Fault fault, long begins, long ends, Random details) throws IOException {
    Optional<Fault.Strike> strike = fault.strike(site, details);
    System.out.printf(
        "  %4.1f to %4.1f s  %s %s%n",
        begins / 1e3,
        ends / 1e3,
        fault,
        strike.map(Fault.Strike::detail).orElse("(had no effect, and is not counted)"));
    if (strike.isPresent()) {
      struck.add(fault);
      schedule.add(new Event(ends, strike.get().healing()::heal));
    }
  }
}
