package dev.shopwindow.examples.command;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Table;
import dev.shopwindow.examples.jobs.CameraReport;
import dev.shopwindow.examples.run.Defaults;
import dev.shopwindow.examples.run.ExampleOptions;
import dev.shopwindow.examples.run.KafkaSide;
import dev.shopwindow.examples.run.Runner;
import dev.shopwindow.examples.sample.Samples;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow example camera-report}. */
@Command(
    name = "camera-report",
    description = "List the zip codes and hours with many sightings, in a batch query.")
@Defaults(
    topic = CamerasCommand.TOPIC,
    topicIs = "The topic of logs. The report reads NAME_counts. Default: cameras",
    trigger = "")
public final class CameraReportCommand implements Runnable {
  private final Terminal terminal;

  @Option(
      names = "--threshold",
      paramLabel = "N",
      description = "List counts above this. Default: ${DEFAULT-VALUE}")
  private long threshold = 2;

  @Mixin private ExampleOptions options;

  public CameraReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    String counts = options.topic() + CamerasCommand.COUNTS;
    try (Runner run = new Runner("camera-report", options, terminal)) {
      KafkaSide kafka = run.connectToKafka();
      if (options.sample()) {
        kafka.compactedSink(counts);
      } else if (!kafka.has(counts)) {
        Deployment deployment = Deployment.ofThisProcess();
        String cameras =
            deployment.kind() == Deployment.Kind.STACK
                ? deployment.make("example NAME=cameras")
                : deployment.launcher() + " example cameras";
        throw Failure.of(
            "There is no topic %s. Run `%s` first, or give --sample.".formatted(counts, cameras));
      }
      run.folder().forgetEarlierRuns();
      CameraReport report = new CameraReport(kafka.source(List.of(counts)), threshold);
      kafka.feedOnce(List.of(counts), Samples::count);
      run.batch(
          "camera-report",
          spark -> print(report.run(spark, records -> run.unreadable().call(records, 0L))));
    }
  }

  private void print(List<Row> rows) {
    Table table =
        new Table(Table.left("Zip code"), Table.left("Hour (UTC)"), Table.right("Sightings"));
    for (Row row : rows) {
      table.add(
          List.of(
              row.getString(0),
              Figures.time(row.getInstant(1), ZoneOffset.UTC),
              Figures.count(row.getLong(2))));
    }
    if (table.isEmpty()) {
      terminal.say(
          "No zip code has more than " + Figures.count(threshold, "sighting") + " in an hour.");
    } else {
      table.lines().forEach(terminal.out()::println);
    }
  }
}
