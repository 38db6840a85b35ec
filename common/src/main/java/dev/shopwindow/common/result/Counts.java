package dev.shopwindow.common.result;

import java.io.Serializable;

/** Records by verdict: read = counted + late + rejected. */
public record Counts(long read, long counted, long late, long rejected) implements Serializable {
  public static final Counts NONE = new Counts(0, 0, 0, 0);

  public Counts plus(Counts other) {
    return new Counts(
        read + other.read, counted + other.counted, late + other.late, rejected + other.rejected);
  }

  public Counts minus(Counts other) {
    return new Counts(
        read - other.read, counted - other.counted, late - other.late, rejected - other.rejected);
  }
}
