package dev.shopwindow.consumer.store;

import dev.shopwindow.common.command.internal.DataFolderOption;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;

/**
 * The released name of {@link DataFolderOption}.
 *
 * @deprecated It is kept for programs that were written against an earlier release.
 */
@Deprecated
public final class DataDirOption {
  @Mixin private DataFolderOption option;

  public Path path() {
    return option.path();
  }
}
