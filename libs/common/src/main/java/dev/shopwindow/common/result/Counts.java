package dev.shopwindow.common.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shopwindow.common.text.Figures;
import java.io.Serializable;

/**
 * Verdicts: read = counted + late + rejected. A record gets one for each sale in it.
 *
 * @param retractions how many of the counted and late take a sale back
 */
public record Counts(
    long read,
    long counted,
    long late,
    long rejected,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) long retractions)
    implements Serializable {
  public static final Counts NONE = new Counts(0, 0, 0, 0, 0);

  /**
   * @deprecated Use the canonical constructor, which also takes the retractions.
   */
  @Deprecated
  public Counts(long read, long counted, long late, long rejected) {
    this(read, counted, late, rejected, 0);
  }

  public Counts plus(Counts other) {
    return new Counts(
        read + other.read,
        counted + other.counted,
        late + other.late,
        rejected + other.rejected,
        retractions + other.retractions);
  }

  /** "120 read = 117 counted + 2 late + 1 rejected". */
  public String inWords() {
    return "%s read = %s counted + %s late + %s rejected"
        .formatted(
            Figures.count(read),
            Figures.count(counted),
            Figures.count(late),
            Figures.count(rejected));
  }

  public Counts minus(Counts other) {
    return new Counts(
        read - other.read,
        counted - other.counted,
        late - other.late,
        rejected - other.rejected,
        retractions - other.retractions);
  }
}
