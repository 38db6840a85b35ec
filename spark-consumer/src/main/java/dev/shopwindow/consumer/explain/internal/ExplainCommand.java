package dev.shopwindow.consumer.explain.internal;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.job.internal.WindowShape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shopwindow explain}. */
@Command(
    name = "explain",
    description = "Show the watermark and the three output modes on a dozen sales.")
public final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private WindowShape windows;

  public ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, TimeoutException {
    Settings settings = settingsIn(OutputMode.UPDATE);
    Narrator narrator = new Narrator(settings, terminal.out());
    SparkSession spark = Spark.session();
    Path folder = Files.createTempDirectory("shopwindow-explain-");
    try (Trial append = new Trial(spark, settingsIn(OutputMode.APPEND), folder.resolve("append"));
        Trial update = new Trial(spark, settings, folder.resolve("update"));
        Trial complete =
            new Trial(spark, settingsIn(OutputMode.COMPLETE), folder.resolve("complete"))) {
      for (List<Sale> sales : Story.DELIVERIES) {
        for (Trial each : List.of(append, update, complete)) {
          each.send(sales);
        }
        var emitted =
            Map.of(
                OutputMode.APPEND,
                append.awaitTotals(),
                OutputMode.UPDATE,
                update.awaitTotals(),
                OutputMode.COMPLETE,
                complete.awaitTotals());
        narrator.tell(sales, emitted, update.watermark());
      }
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
    narrator.drawTimeline();
    return 0;
  }

  private Settings settingsIn(OutputMode mode) {
    return new Settings(
        windows.length(),
        windows.slide(),
        windows.watermark(),
        Duration.ZERO,
        mode,
        ZoneOffset.UTC,
        FieldMapping.NONE);
  }
}
