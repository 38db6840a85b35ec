package dev.shopwindow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.bench.kafka.Broker;
import dev.shopwindow.bench.measure.Lab;
import dev.shopwindow.bench.measure.Measure;
import dev.shopwindow.bench.measure.Plan;
import dev.shopwindow.bench.measure.Series;
import dev.shopwindow.bench.process.Flags;
import dev.shopwindow.bench.process.Launcher;
import dev.shopwindow.bench.process.Workspace;
import dev.shopwindow.bench.report.Machine;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.Failure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;

/**
 * {@code make bench}. The report goes to standard output, and each run's result to standard error.
 */
@Command(
    name = "bench",
    description = "Measure Shopwindow against its peers, on a broker of its own.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Bench implements Callable<Integer> {
  private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);
  private final PrintWriter log = new PrintWriter(System.err, true, UTF_8);

  @Mixin private BenchOptions options;

  public static void main(String[] arguments) {
    CommandLine line = new CommandLine(new Bench());
    line.getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    System.exit(
        line.setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Duration.class, Bench::duration)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    try {
      run(options.plan(), options.measures(), options.flags());
      return CommandLine.ExitCode.OK;
    } catch (Failure e) {
      log.println(e.getMessage());
      return e.exitStatus();
    }
  }

  private void run(Plan plan, List<Measure> measures, Flags flags) throws IOException {
    try (Workspace workspace = Workspace.open()) {
      Launcher launcher =
          new Launcher(Path.of(System.getProperty("shopwindow.root")), workspace, flags);
      Report report = new Report(out);
      report.paragraph(Machine.describe() + "\n" + launcher.describe());
      plan.baseline().ifPresent(folder -> report.paragraph("The baseline is " + folder + "."));
      report.paragraph("Of several runs, a table gives the median and the range.");
      try (Broker broker = Broker.start(launcher, options.keep().orElseGet(workspace::newFolder))) {
        Series series = new Series(new Lab(plan, workspace, launcher, broker, log), report);
        if (options.loadsOnly()) {
          series.load(measures);
        } else {
          series.take(measures);
        }
      }
    }
  }

  private static Duration duration(String text) {
    try {
      return Durations.parse(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }
}
