package dev.shopwindow.common.sale;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.util.Locale;

/** Why a record is not a sale: a reason for programs, and a detail for people. */
public record Rejection(Reason reason, String detail) implements Reading, Serializable {

  /** The reasons, as the rejected topic spells them. */
  public enum Reason {
    EMPTY,
    NOT_JSON,
    MISSING_FIELD,
    BAD_FIELD,
    FUTURE,
    TOO_LARGE,
    DUPLICATE,
    OUTDATED,
    FILTERED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
