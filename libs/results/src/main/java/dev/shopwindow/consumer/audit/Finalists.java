package dev.shopwindow.consumer.audit;

import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The two states of a key of which one must hold in the end: the best with a version, and the
 * latest without one. The order in which states are added, and so any micro-batch, plays no part.
 */
final class Finalists {
  private static final Comparator<AuditedState> BY_ARRIVAL =
      Comparator.comparingLong(AuditedState::arrival)
          .thenComparingInt(state -> state.place().partition())
          .thenComparingLong(state -> state.place().offset())
          .thenComparingInt(state -> state.place().item());
  private static final Comparator<AuditedState> BY_VERSION =
      Comparator.comparing(
              AuditedState::version, Comparator.nullsFirst(Comparator.<BigDecimal>naturalOrder()))
          .thenComparing(BY_ARRIVAL);

  private @Nullable AuditedState versioned;
  private @Nullable AuditedState unversioned;

  /** Returns the state that is out now, which may be the new one. */
  @Nullable AuditedState add(AuditedState state) {
    AuditedState rival = state.version() == null ? unversioned : versioned;
    if (rival != null && BY_VERSION.compare(state, rival) < 0) {
      return state;
    }
    if (state.version() == null) {
      unversioned = state;
    } else {
      versioned = state;
    }
    return rival;
  }

  /** The later of the two. */
  @Nullable AuditedState winner() {
    return unversionedWins() ? unversioned : versioned;
  }

  @Nullable AuditedState runnerUp() {
    return unversionedWins() ? versioned : unversioned;
  }

  private boolean unversionedWins() {
    return versioned == null
        || (unversioned != null && BY_ARRIVAL.compare(unversioned, versioned) > 0);
  }
}
