package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.command.internal.MappingOptions;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.consumer.read.Format;
import dev.shopwindow.consumer.read.ReadOptions;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow inspect}. It needs only the right to read the topic. */
@Command(
    name = "inspect",
    description = "Show how the newest records would be read, and propose --field options.")
public final class InspectCommand implements Runnable {
  private static final int MAX_RECORDS = 1_000;

  private final Terminal terminal;

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "How many records. Default: ${DEFAULT-VALUE}")
  private int last = 20;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of times without an offset. Default: the consumer's, or UTC")
  private @Nullable ZoneId zone;

  @Mixin private MappingOptions fields;
  @Mixin private ReadOptions options;

  public InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (last < 1 || last > MAX_RECORDS) {
      throw Failure.usage("--last must be from 1 to " + MAX_RECORDS + ".");
    }
    FieldMapping given = fields.mapping();
    try (Cluster cluster = options.connectToInput(terminal)) {
      Optional<Settings> counting =
          new TopicReader(cluster)
              .lastProgressIfAllowed()
              .map(progress -> progress.run().settings());
      Optional<FieldMapping> ofTheRun = counting.map(Settings::mapping);
      RecordSample sample =
          RecordSample.newest(
              cluster,
              last,
              zone != null ? zone : counting.map(Settings::zone).orElse(ZoneId.of("UTC")));
      FieldMapping mapping = given.equals(FieldMapping.NONE) ? ofTheRun.orElse(given) : given;
      show(sample, mapping);
      FieldMapping best = propose(sample, mapping);
      if (ofTheRun.filter(other -> !other.equals(best)).isPresent()) {
        tell(
            "The consumer has counted with other options. To change them, stop it, run `%s`, and start it with these."
                .formatted(Deployment.ofThisProcess().command("reset")));
      }
    }
  }

  private void show(RecordSample sample, FieldMapping mapping) {
    List<RecordSample.Read> items = sample.readWith(mapping);
    ItemListing.of(sample.zone()).print(items::forEach, options.format(), terminal);
    if (!items.isEmpty()) {
      String how = mapping.equals(FieldMapping.NONE) ? "no options" : mapping.asOptions();
      tell("%n%s, with %s".formatted(sample.summary(items), how));
    }
  }

  /** Returns the better of the two mappings. */
  private FieldMapping propose(RecordSample sample, FieldMapping mapping) {
    Advice advice = Advice.on(sample, mapping);
    if (!advice.mapping().equals(mapping)) {
      tell(
          "%nProposed, by the names and values in these records:%n  %s%n"
              .formatted(advice.mapping().asOptions()));
      if (options.format() == Format.TABLE) {
        show(sample, advice.mapping());
      }
    }
    advice.doubts().forEach(this::tell);
    return advice.mapping();
  }

  /** CSV and JSON have standard output to themselves. */
  private void tell(String text) {
    (options.format() == Format.TABLE ? terminal.out() : terminal.err()).println(text);
  }
}
