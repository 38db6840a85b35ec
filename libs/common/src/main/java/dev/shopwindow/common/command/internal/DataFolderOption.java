package dev.shopwindow.common.command.internal;

import dev.shopwindow.common.command.Failure;
import java.nio.file.Path;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The option that names the data folder. */
public final class DataFolderOption {
  /** A location that is not a plain path. The groups are its scheme, its host and its path. */
  public static final Pattern URL = Pattern.compile("(?s)([A-Za-z][A-Za-z0-9+.-]+)://([^/]*)(.*)");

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
    if (URL.matcher(location).matches()) {
      throw Failure.usage(
          "This command needs a folder of this machine as its --data-dir, and no URL.");
    }
    return Path.of(location);
  }
}
