package dev.shopwindow.consumer.store;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.NeedsReset;

/**
 * The released name of {@link NeedsReset}.
 *
 * @deprecated It is kept for programs that were written against an earlier release.
 */
@Deprecated
public final class Recount {
  private Recount() {}

  public static Failure because(String cause) {
    return NeedsReset.because(cause);
  }

  public static Failure because(String cause, String gentlerWay) {
    return NeedsReset.because(cause, gentlerWay);
  }
}
