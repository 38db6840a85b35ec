package dev.shopwindow.consumer.store;

import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.store.internal.guard.FolderGuards;
import java.util.function.Consumer;

/**
 * The released name of {@link FolderGuards}.
 *
 * @deprecated Use {@code Job.check()}.
 */
@Deprecated
public final class Guards {
  private Guards() {}

  public static void requireUsableFolder(
      DataFolder folder, String topic, Settings settings, Consumer<String> notices) {
    new FolderGuards(folder.state()).require(topic, settings, notices);
  }
}
