package dev.shopwindow.consumer.report;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.read.ReadOptions;
import dev.shopwindow.consumer.shops.Shops;
import dev.shopwindow.consumer.shops.ShopsOption;
import dev.shopwindow.consumer.store.internal.StorageOptions;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.remote.LocalCopy;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow report}. */
@Command(name = "report", description = "Sum the archived sales by hour, day or month, with Spark.")
public final class ReportCommand implements Runnable {
  private final Terminal terminal;

  private enum Origin {
    ARCHIVE,
    TOTALS
  }

  @Mixin private ReportOptions options;

  @Option(
      names = "--source",
      paramLabel = "SOURCE",
      description = "archive, or totals for the totals topic. Default: archive")
  private Origin origin = Origin.ARCHIVE;

  @Mixin private ShopsOption shopsFile;
  @Mixin private StorageOptions storage;
  @Mixin private ReadOptions output;

  public ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    StoredState state = storage.open();
    Shops shops;
    try (LocalCopy local = new LocalCopy(state.folder())) {
      shops = shopsFile.open(local.path(), terminal::say).current();
    }
    // Wrong usage is told before anything is opened.
    options.query(ZoneOffset.UTC, shops);
    Source source = openSource(state);
    ReportQuery query = options.query(source.zone(), shops);
    List<Line> lines = answer(query, source);
    new ReportListing(query)
        .listing(lines.stream().anyMatch(line -> line.currency() != null))
        .print(lines::forEach, output.format(), terminal);
    terminal.out().flush();
    source.caveats(query.zone()).forEach(terminal::say);
    if (query.grouping().kind() == Grouping.Kind.COLUMN
        && !lines.isEmpty()
        && lines.stream().allMatch(line -> line.key() == null)) {
      Deployment deployment = Deployment.ofThisProcess();
      terminal.say(
          "The shops file has a value for none of these shops. Check its ids with: "
              + (deployment.kind() == Deployment.Kind.STACK
                  ? deployment.make("shops FILE=shops.csv")
                  : deployment.command("shops")));
    }
  }

  private Source openSource(StoredState state) {
    if (origin == Origin.ARCHIVE) {
      return ArchiveSource.open(state);
    }
    try (Cluster cluster = output.connect(terminal)) {
      TotalsSource totals = TotalsSource.open(cluster);
      ReadOptions.warnOfLoss(cluster, cluster.topics().totals());
      return totals;
    }
  }

  private static List<Line> answer(ReportQuery query, Source source) {
    try {
      return source.answer(Spark.session(), query);
    } catch (Exception e) {
      // Spark names the file that it could not read, and its cause says why.
      throw Causes.find(e, Failure.class)
          .orElseGet(
              () ->
                  Failure.of(
                      "The report failed: %s%nRestore that file or check Kafka, or try the other --source."
                          .formatted(Printable.cut(Objects.toString(e.getMessage()), 400)),
                      e));
    }
  }
}
