package dev.shopwindow.common.command.internal;

import dev.shopwindow.common.command.Failure;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names the data folder. */
public final class DataFolderOption {
  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "Where state is kept between starts. Default: ${DEFAULT-VALUE}")
  private String location = "data";

  /** As it was given, which may be a URL. */
  public String location() {
    return location;
  }

  public Path path() {
    if (location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*")) {
      throw Failure.usage(
          "This command needs a folder of this machine as its --data-dir, and no URL.");
    }
    return Path.of(location);
  }
}
