package dev.shopwindow.consumer.legacy.internal;

import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.function.Supplier;

/** An upgrade that is retried must put the old sales on the days that it may have published. */
final class BackfillCalendars {
  private BackfillCalendars() {}

  /** The calendars of the first attempt, which this one stores if it is the first. */
  static ShopCalendars of(CheckpointLog checkpoint, Supplier<ShopCalendars> wanted) {
    Storage file = checkpoint.folder().resolve("backfill-calendars.json");
    if (!file.exists()) {
      Seal.write(file, wanted.get());
    }
    return Seal.read(file, ShopCalendars.class).orElseThrow(() -> CheckpointLog.damaged(file));
  }
}
