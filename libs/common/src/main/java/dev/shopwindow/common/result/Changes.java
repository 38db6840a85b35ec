package dev.shopwindow.common.result;

import java.io.Serializable;

/**
 * What states with a key have done to the sales that were counted before them.
 *
 * @param replaced the sales that a newer state has replaced
 * @param takenBack the sales that a removal has taken back
 * @param removals how many of the counted verdicts are such removals, and no sales
 */
public record Changes(long replaced, long takenBack, long removals) implements Serializable {
  public static final Changes NONE = new Changes(0, 0, 0);

  /** The sales that no longer count. Each has one {@link Retraction}. */
  public long retracted() {
    return replaced + takenBack;
  }

  public Changes plus(Changes other) {
    return new Changes(
        replaced + other.replaced, takenBack + other.takenBack, removals + other.removals);
  }

  public Changes minus(Changes other) {
    return plus(new Changes(-other.replaced, -other.takenBack, -other.removals));
  }
}
