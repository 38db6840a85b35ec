package dev.shopwindow.producer.send;

import dev.shopwindow.common.command.StopSignal;
import java.time.Duration;

/** Keeps a schedule from its own start, so that small delays do not add up. */
public final class Pace {
  private final long startNanos = System.nanoTime();
  private final StopSignal stop;

  public Pace(StopSignal stop) {
    this.stop = stop;
  }

  /** Waits until this many seconds after the start. Returns false if it is time to stop. */
  public boolean awaitSecond(double second) {
    long early = (long) (second * 1e9) - (System.nanoTime() - startNanos);
    return early > 0 ? !stop.await(Duration.ofNanos(early)) : !stop.isRaised();
  }
}
