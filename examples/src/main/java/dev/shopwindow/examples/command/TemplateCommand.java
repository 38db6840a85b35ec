package dev.shopwindow.examples.command;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Finishes;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.examples.jobs.Template;
import dev.shopwindow.examples.run.Defaults;
import dev.shopwindow.examples.run.ExampleOptions;
import dev.shopwindow.examples.run.KafkaSide;
import dev.shopwindow.examples.run.Runner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shopwindow example template}. */
@Command(
    name = "template",
    description = "Total the demo's sales, in a short job to make your own.")
@Defaults(
    topic = "shops_records",
    topicIs = "The topic of sales. Default: shops_records",
    trigger = "2s")
public final class TemplateCommand implements Runnable, Finishes {
  private final Terminal terminal;

  @Mixin private ExampleOptions options;

  public TemplateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (options.sample()) {
      throw Failure.usage(
          "The template never writes to the topic of sales. Leave out --sample, and run"
              + " `shopwindow demo` for made-up sales.");
    }
    String topic = options.topic();
    try (Runner run = new Runner("template", options, terminal)) {
      KafkaSide kafka = run.connectToKafka();
      // Created from here, the topic would lack the partitions and settings that sales need.
      if (!kafka.has(topic)) {
        throw Failure.of(
            "There is no topic %s. Start `shopwindow demo` first, or give another --topic."
                .formatted(topic));
      }
      // Spark cannot resume from a checkpoint once the aggregates have been changed.
      run.folder().forgetEarlierRuns();
      Map<String, String> source = new HashMap<>(kafka.source(List.of(topic)));
      // If a backlog is cut into batches, one partition can run ahead and make the others late.
      source.remove("maxOffsetsPerTrigger");
      Template job = new Template(source, run.path(), run.trigger());
      run.stream(
          "Totalling the sales in " + topic + ".",
          spark -> job.start(spark, run.console(), run.unreadable()));
    }
  }
}
