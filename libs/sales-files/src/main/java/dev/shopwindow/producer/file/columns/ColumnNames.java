package dev.shopwindow.producer.file.columns;

import dev.shopwindow.producer.file.internal.vocabulary.Names;

/**
 * The names that exports give their columns.
 *
 * @deprecated Use {@code SalesFiles.read}, which matches the names itself. Shopwindow's own code
 *     calls {@link Names#fold}.
 */
@Deprecated
public final class ColumnNames {
  private ColumnNames() {}

  /** A name without its case, accents, spaces and punctuation: "Store ID" is "storeid". */
  public static String fold(String name) {
    return Names.fold(name);
  }
}
