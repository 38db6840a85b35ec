package dev.shopwindow.consumer.store;

import dev.shopwindow.common.kafka.internal.StartPosition;
import java.util.Optional;

/** Where a new run starts: the value of {@code --starting-offsets}, checked. */
public final class StartingOffsets {
  final StartPosition position;

  private StartingOffsets(StartPosition position) {
    this.position = position;
  }

  public static StartingOffsets parse(String text, String topic) {
    return new StartingOffsets(StartPosition.parse(text, Optional.of(topic)));
  }
}
