package dev.shopwindow.producer.file.columns;

import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.layout.Layout;

/**
 * Works out a {@link Mapping} from the user's choices and the usual names, or asks.
 *
 * @deprecated Use {@code SalesFiles.read}, which works the mapping out and reads the sales.
 */
@Deprecated
public final class Mapper {
  private Mapper() {}

  public static Mapping map(Head head, Choices choices) {
    return Layout.of(head, choices, Question.FAIL_AT_ONCE).mapping();
  }
}
