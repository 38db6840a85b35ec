package dev.shopwindow.producer.replay;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.internal.options.FileOptions;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how files are read and sent. */
public final class ReplayOptions {
  @Mixin private FileOptions reading;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      defaultValue = "0",
      description = "1 sends sales as they happened, 60 an hour a minute. Default: 0, full speed.")
  private double speed;

  @Option(
      names = "--no-ids",
      description = "Give the sales no ids, so that a row which was sent before counts again.")
  private boolean noIds;

  /** Reads and checks all of the input. Nothing is sent before this returns. */
  public Replay open(List<Path> files, ZoneId zone, Terminal terminal) {
    if (speed < 0 || !Double.isFinite(speed)) {
      throw Failure.usage("--speed must be 0 or more, not " + speed + ".");
    }
    SalesFiles sales = reading.read(files, zone, !noIds, terminal);
    Notices.ofFutureSales(sales.books()).ifPresent(terminal::say);
    return new Replay(sales, zone, speed, reading.isStrict());
  }
}
