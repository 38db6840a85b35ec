package dev.shopwindow.bench;

import dev.shopwindow.bench.measure.Contender;
import dev.shopwindow.bench.measure.Measure;
import dev.shopwindow.bench.measure.Plan;
import dev.shopwindow.bench.process.Flags;
import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the benchmark. */
final class BenchOptions {
  @Option(
      names = "--measure",
      paramLabel = "NAME",
      split = ",",
      description = "Some of ${COMPLETION-CANDIDATES}. Default: all")
  private Set<Measure> measures = EnumSet.allOf(Measure.class);

  @Option(
      names = "--only",
      paramLabel = "CONTENDER",
      split = ",",
      description = "Some of ${COMPLETION-CANDIDATES}. Default: all")
  private Set<Contender> contenders = EnumSet.allOf(Contender.class);

  @Option(
      names = "--sales",
      paramLabel = "N",
      description =
          "The size of the backlog. Default: 20 million, 10 million for keys, and 2 million for shards and executors")
  private @Nullable Long sales;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "Of each measurement. Default: 3 for throughput, duplicates, clean, keys and start, and else 1")
  private @Nullable Integer runs;

  @Option(
      names = "--open-windows",
      paramLabel = "N",
      description =
          "Totals that are open at once, for growth, and a tenth of those for disk. Default: ${DEFAULT-VALUE}")
  private int openWindows = 1_000_000;

  @Option(
      names = "--rate",
      paramLabel = "N",
      split = ",",
      description =
          "Sales a second. Default: 1000,10000 for latency, 5,10000 for page, and 0,5 for idle")
  private List<Integer> rates = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FOLDER",
      description =
          "Another built checkout, which runs beside this one in throughput, clean, latency and idle.")
  private @Nullable Path baseline;

  @Option(
      names = "--warm-up",
      paramLabel = "DURATION",
      description = "Before latency or idleness is measured. Default: 15s")
  private Duration warmUp = Duration.ofSeconds(15);

  @Option(
      names = "--period",
      paramLabel = "DURATION",
      description = "For which latency or idleness is measured. Default: 20s")
  private Duration period = Duration.ofSeconds(20);

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The largest heap of each contender. Default: ${DEFAULT-VALUE}")
  private String heap = "2g";

  @Option(
      names = "--peer-flag",
      paramLabel = "FLAG",
      description = "One more JVM flag for the peers. May be repeated.")
  private List<String> peerFlags = new ArrayList<>();

  @Option(
      names = "--shopwindow-flag",
      paramLabel = "FLAG",
      description = "One more JVM flag for Shopwindow. May be repeated.")
  private List<String> shopwindowFlags = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "Keep the broker's data here, and reuse the sales that it has.")
  private @Nullable Path keep;

  @Option(names = "--load-only", description = "Load the sales into --keep, and measure nothing.")
  private boolean loadOnly;

  @Option(
      names = "--jdbc-url",
      paramLabel = "URL",
      description =
          "A PostgreSQL that needs no password, for the sink: jdbc:postgresql://HOST/NAME?user=NAME")
  private @Nullable String jdbcUrl;

  List<Measure> measures() {
    List<Measure> chosen =
        measures.stream().filter(each -> each.concerns(contenders())).sorted().toList();
    require(!chosen.isEmpty(), "None of --only " + contenders + " takes part in " + measures);
    require(
        !(chosen.contains(Measure.LATENCY) || chosen.contains(Measure.PAGE)) || !rates.contains(0),
        "Latency needs sales, so --rate must be 1 or more for it");
    return chosen;
  }

  /** The baseline takes part whenever it is given. */
  private Set<Contender> contenders() {
    Set<Contender> chosen = EnumSet.copyOf(contenders);
    if (baseline == null) {
      chosen.remove(Contender.BASELINE);
    } else {
      chosen.add(Contender.BASELINE);
    }
    return chosen;
  }

  Plan plan() {
    require(
        sales == null || (sales >= 1_000 && sales <= 1_000_000_000),
        "--sales must be from 1000 to 1000000000, not " + sales);
    require(runs == null || runs >= 1, "--runs must be 1 or more, not " + runs);
    require(
        openWindows >= 4 && openWindows % 4 == 0,
        "--open-windows must be a multiple of 4, from 4 up, not " + openWindows);
    require(
        period.toSeconds() >= 1, "--period must be 1s or more, not " + Durations.format(period));
    require(
        warmUp.plus(period).compareTo(Duration.ofMinutes(10)) <= 0,
        "--warm-up and --period must add up to 10m at most");
    rates.forEach(
        rate ->
            require(rate >= 0 && rate <= 100_000, "--rate must be from 0 to 100000, not " + rate));
    require(
        baseline == null || Files.isExecutable(baseline.resolve("bin/shopwindow")),
        "--baseline must be a built checkout, and " + baseline + " has no bin/shopwindow");
    require(!loadOnly || keep != null, "--load-only needs --keep, which is where the sales stay");
    return new Plan(
        sales,
        openWindows,
        runs,
        contenders(),
        List.copyOf(rates),
        warmUp,
        period,
        Optional.ofNullable(baseline).map(Path::toAbsolutePath),
        Optional.ofNullable(jdbcUrl));
  }

  Flags flags() {
    require(
        heap.matches("[1-9]\\d*[mMgG]"), "--heap must be a size such as 560m or 2g, not " + heap);
    Stream.concat(peerFlags.stream(), shopwindowFlags.stream())
        .forEach(
            flag ->
                require(
                    flag.matches("-\\S+"), "'" + flag + "' is not one JVM flag, such as -Xss2m"));
    return new Flags(heap, shopwindowFlags, peerFlags);
  }

  boolean loadsOnly() {
    return loadOnly;
  }

  Optional<Path> keep() {
    return Optional.ofNullable(keep).map(Path::toAbsolutePath);
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw Failure.usage(rule + ".");
    }
  }
}
