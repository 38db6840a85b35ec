package dev.shopwindow.cli.demo;

import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Finishes;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.DataFolderOption;
import dev.shopwindow.common.kafka.internal.TopicOption;
import dev.shopwindow.consumer.dashboard.DashboardConfig;
import dev.shopwindow.consumer.dashboard.http.AccessToken;
import dev.shopwindow.consumer.job.JobConfig;
import dev.shopwindow.consumer.job.JobOptions;
import dev.shopwindow.producer.generate.GeneratorOptions;
import dev.shopwindow.producer.generate.Traffic;
import dev.shopwindow.producer.replay.Replay;
import dev.shopwindow.producer.replay.ReplayOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow demo}. */
@Command(name = "demo", description = "Run Kafka, the producer and the consumer together.")
public final class DemoCommand implements Runnable, Finishes {
  private final Terminal terminal;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Show the sales in your own files, apart from the made-up ones.")
  private @Nullable List<Path> files;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Kafka's port. Default: 9092, or any that is free if that one is taken.")
  private @Nullable Integer port;

  @Option(names = "--reset", description = "First set the results aside, and recount the topic.")
  private boolean reset;

  @Mixin private TopicOption topic;

  @Mixin private DataFolderOption dataDir;
  @Mixin private JobOptions job;
  @Mixin private GeneratorOptions generator;
  @Mixin private ReplayOptions replayOptions;

  public DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    // A replay has a Kafka of its own: beside today's made-up sales, all of the file's would be
    // late, and in a second showing they would be repeats.
    Path folder =
        files == null ? dataDir.path() : dataDir.path().resolve("replay-" + UUID.randomUUID());
    JobConfig config = job.config(topic.topics().input(), folder, terminal);
    if (files == null) {
      Traffic traffic = generator.forDemo();
      if (config.untilCaughtUp() && traffic.isEndless()) {
        throw Failure.usage("--until-caught-up needs sales that end. Give --count or --replay.");
      }
      SampleShops.offerIn(folder);
      config.shops().reload();
      demo(config).run(folder, cluster -> traffic.send(cluster, terminal, false));
      return;
    }
    Duration delay = config.settings().watermark();
    try (Replay replay = replayOptions.open(files, config.settings().zone(), terminal);
        ScratchFolder scratch = ScratchFolder.at(folder)) {
      demo(withLastingToken(config))
          .run(folder, cluster -> replay.send(cluster, delay, terminal.withoutProgressBars()));
    }
  }

  /** A replay's own folder is deleted, and a new token would lock an open page out. */
  private JobConfig withLastingToken(JobConfig config) {
    DashboardConfig dashboard = config.dashboard();
    if (dashboard.token() != null) {
      return config;
    }
    return new JobConfig(
        config.settings(),
        config.topicSetup(),
        config.startingOffsets(),
        config.trigger(),
        config.untilCaughtUp(),
        config.healthFile(),
        config.archiveTrigger(),
        config.shops(),
        new DashboardConfig(
            dashboard.address(), dashboard.port(), AccessToken.keptIn(dataDir.path())),
        config.consumerGroup(),
        config.state(),
        config.color());
  }

  private Demo demo(JobConfig config) {
    return new Demo(config, topic.topics(), choosePort(), reset, terminal);
  }

  private int choosePort() {
    if (port != null) {
      return Ports.require(port);
    }
    if (Ports.isFree(Ports.USUAL)) {
      return Ports.USUAL;
    }
    terminal.say("Port " + Ports.USUAL + " is taken, so Kafka gets another.");
    return Ports.anyFree();
  }
}
