package dev.shopwindow.common.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shopwindow.common.text.Figures;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Verdicts: read = counted + late + rejected. A record gets one for each sale in it.
 *
 * @param retractions how many of the counted and late take a sale back
 * @param filtered how many of the rejected are no faults, and only no sales
 * @param changes absent from the JSON if there are none
 */
public record Counts(
    long read,
    long counted,
    long late,
    long rejected,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) long retractions,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) long filtered,
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = IsNone.class) Changes changes)
    implements Serializable {
  public static final Counts NONE = new Counts(0, 0, 0, 0, 0);

  public Counts {
    changes = Objects.requireNonNullElse(changes, Changes.NONE);
  }

  /** The verdicts on records of which none has a key or fails a filter. */
  public Counts(long read, long counted, long late, long rejected, long retractions) {
    this(read, counted, late, rejected, retractions, 0, Changes.NONE);
  }

  /**
   * @deprecated Use the constructor that also takes the retractions.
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
        retractions + other.retractions,
        filtered + other.filtered,
        changes.plus(other.changes));
  }

  /** The number of sales that these verdicts have added to the business days. */
  public long sales() {
    return counted + late - 2 * retractions - changes.removals() - changes.retracted();
  }

  /** The rejected records that someone should look at. */
  public long faults() {
    return rejected - filtered;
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
        retractions - other.retractions,
        filtered - other.filtered,
        changes.minus(other.changes));
  }

  /** Jackson leaves out a value that its filter equals. */
  private record IsNone() {
    @Override
    public boolean equals(@Nullable Object value) {
      return Changes.NONE.equals(value);
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }
}
