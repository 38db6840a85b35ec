package dev.shopwindow.consumer.jdbc.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a statement, and the values of its placeholders. */
record Clause(String text, List<? extends @Nullable Object> values) {
  static final Clause NONE = new Clause("", List.of());

  /** This within a longer text, where that has {@code %s}. */
  Clause in(String statement) {
    return new Clause(statement.formatted(text), values);
  }
}
