package dev.shopwindow.consumer.jdbc.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows to insert, to update and to delete for some changes. It knows no SQL.
 *
 * @param emptied the stored rows all of whose sales were retracted
 */
record RowChanges(Map<Key, TableRow> added, Map<Key, TableRow> updated, List<Key> emptied) {
  /** {@code stored} has the rows of these changes that the table has. They are changed in place. */
  static RowChanges of(Map<Key, TableRow> stored, List<Change> changes, String runId) {
    Map<Key, TableRow> updated = new LinkedHashMap<>(stored);
    Map<Key, TableRow> added = new LinkedHashMap<>();
    for (Change change : changes) {
      (updated.containsKey(change.key()) ? updated : added)
          .computeIfAbsent(
              change.key(), key -> new TableRow(RowSum.ZERO, null, runId, TableRow.Books.NEW))
          .apply(change, runId);
    }
    List<Key> emptied =
        updated.entrySet().stream()
            .filter(row -> row.getValue().isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    emptied.forEach(updated::remove);
    added.values().removeIf(TableRow::isEmpty);
    return new RowChanges(added, updated, emptied);
  }
}
