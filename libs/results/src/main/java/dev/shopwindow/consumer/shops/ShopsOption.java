package dev.shopwindow.consumer.shops;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the shops file. */
public final class ShopsOption {
  /** The shops file that needs no option, in the data folder. */
  public static final String DEFAULT_NAME = "shops.csv";

  @Option(
      names = "--shops-file",
      paramLabel = "FILE",
      description =
          "A CSV table of shops: id, name and more. Default: shops.csv in the data folder")
  private @Nullable Path file;

  public ShopDirectory open(Path dataDir, Consumer<String> notices) {
    return new ShopDirectory(pathFor(() -> dataDir), file != null, notices);
  }

  Path pathFor(Supplier<Path> dataDir) {
    return file != null ? file : dataDir.get().resolve(DEFAULT_NAME);
  }
}
