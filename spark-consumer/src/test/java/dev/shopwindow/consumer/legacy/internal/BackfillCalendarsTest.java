package dev.shopwindow.consumer.legacy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BackfillCalendarsTest {
  @Test
  void givesARetriedUpgradeTheCalendarsOfItsFirstAttempt() {
    CheckpointLog checkpoint = new ScriptedCheckpoint().log();
    BackfillCalendars.of(checkpoint, () -> startingAt(0));

    assertThat(BackfillCalendars.of(checkpoint, () -> startingAt(4))).isEqualTo(startingAt(0));
  }

  private static ShopCalendars startingAt(int hour) {
    return new ShopCalendars(new BusinessCalendar(ZoneOffset.UTC, LocalTime.of(hour, 0)), Map.of());
  }
}
