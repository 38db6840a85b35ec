package dev.shopwindow.e2e.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Lets storms of faults loose while sales flow. After each storm, every result must match the
 * till's own journal. `make fault-test` runs the long form.
 */
class FaultLabSlowCheck {
  private static final long SEED = Long.getLong("seed", 1);
  private static final Duration LENGTH = Duration.ofMinutes(Long.getLong("minutes", 0));
  private static final Pattern FAULTS = Pattern.compile(System.getProperty("faults", ""));
  private static final Pattern FILES = Pattern.compile(System.getProperty("files", ""));
  private static final int LEAST_STORMS = 2;

  @Test
  void endsInRightTotalsOrARefusalWithAWayOn() throws Exception {
    Random random = new Random(SEED);
    // Four seeds in a row cover each way of keeping state.
    String[] options = {
      "--window=" + Books.WINDOW.toMinutes() + "m",
      "--watermark=" + Books.WATERMARK.toMinutes() + "m",
      "--trigger=500ms",
      "--shards=" + (SEED % 2 == 0 ? 3 : 1),
      "--state-store=" + (SEED % 4 < 2 ? "heap" : "rocksdb")
    };
    System.out.printf("Seed %d, with consume %s%n", SEED, String.join(" ", options));
    try (Site site = new Site(FILES, options);
        Till till = new Till(site.rig, new Random(random.nextLong()))) {
      List<Fault> possible = possibleOn(site);
      Recovery recovery = new Recovery(site, till);
      warmUp(site, till, recovery);

      Map<Fault, Integer> struck = new EnumMap<>(Fault.class);
      long end = System.nanoTime() + LENGTH.toNanos();
      for (int storm = 1; storm <= LEAST_STORMS || System.nanoTime() < end; storm++) {
        System.out.printf("Storm %d%n", storm);
        till.open();
        List<Fault> faults = new Storm(site, possible, random).rage();
        till.shut();
        recovery.after(faults);
        faults.forEach(fault -> struck.merge(fault, 1, Integer::sum));
      }

      assertThat(site.rig.progress().orElseThrow().counts().read()).isEqualTo(till.sent());
      site.rig.run(site.withDatabase("audit")).assertOk();
      assertThat(struck).isNotEmpty();
      System.out.printf(
          "Seed %d: %d faults, %d records, %d refusals that were followed, and no wrong total.%n%s%n",
          SEED,
          struck.values().stream().mapToInt(count -> count).sum(),
          till.sent(),
          recovery.refusals(),
          struck);
    }
  }

  private static List<Fault> possibleOn(Site site) {
    List<Fault> possible = new ArrayList<>();
    Stream.of(Fault.values())
        .filter(fault -> FAULTS.matcher(fault.name()).find())
        .forEach(
            fault ->
                fault
                    .lacks(site)
                    .ifPresentOrElse(
                        lack -> System.out.printf("Skipping %s, which needs %s.%n", fault, lack),
                        () -> possible.add(fault)));
    assertThat(possible).as("the faults that can be made here and match '%s'", FAULTS).isNotEmpty();
    return possible;
  }

  /** The first storm meets a run that has stored something. */
  private static void warmUp(Site site, Till till, Recovery recovery) throws Exception {
    Wait.patiently().until(() -> site.consumer.log().contains("Totalling"));
    till.open();
    Wait.patiently().until(() -> till.sent() >= 200);
    till.shut();
    recovery.after(List.of());
  }
}
