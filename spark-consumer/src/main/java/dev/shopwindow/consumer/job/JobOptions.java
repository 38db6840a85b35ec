package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.TopicOptions;
import dev.shopwindow.consumer.dashboard.DashboardOptions;
import dev.shopwindow.consumer.shops.ShopsOption;
import dev.shopwindow.consumer.store.StartingOffsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the consumer, wherever it runs. */
public final class JobOptions {
  @Mixin private WindowOptions windows;
  @Mixin private StateOptions state;

  @Option(
      names = "--starting-offsets",
      paramLabel = "WHERE",
      description = "On a new checkpoint: earliest, latest, or Spark's JSON. Default: earliest")
  private String startingOffsets = "earliest";

  @Option(
      names = "--trigger",
      paramLabel = "DURATION",
      description = "The least time from one batch to the next. Default: 2s, or 250ms when busy")
  private @Nullable Duration trigger;

  @Option(names = "--until-caught-up", description = "End when all that is on the topic is done.")
  private boolean untilCaughtUp;

  @Option(
      names = "--health-file",
      paramLabel = "FILE",
      description = "A file to touch for as long as the job is not stuck.")
  private @Nullable Path healthFile;

  @Option(
      names = "--consumer-group",
      paramLabel = "NAME",
      description = "The group under which Kafka's tools show the lag. Default: shopwindow-TOPIC")
  private @Nullable String group;

  @Option(
      names = "--color",
      paramLabel = "WHEN",
      description = "Colour the log: auto, always or never. Default: auto, or never with NO_COLOR")
  private ColorMode color = ColorMode.AUTO;

  @Mixin private DashboardOptions dashboard;
  @Mixin private ArchiveOptions archive;
  @Mixin private ShopsOption shops;
  @Mixin private TopicOptions topic;

  public JobConfig config(String inputTopic, Path dataDir, Terminal terminal) {
    return new JobConfig(
        windows.settings(),
        topic.setup(),
        StartingOffsets.parse(startingOffsets, inputTopic),
        trigger,
        untilCaughtUp,
        healthFile,
        archive.trigger(),
        shops.open(dataDir, terminal::say),
        dashboard.config(),
        group == null || group.isBlank() ? "shopwindow-" + inputTopic : group,
        state.config(windows.namesClockSkew()),
        color == ColorMode.ALWAYS || (color == ColorMode.AUTO && terminal.interactive()));
  }

  enum ColorMode {
    AUTO,
    ALWAYS,
    NEVER;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
