package dev.shopwindow.consumer.store.internal.archive;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A day's files since its last large one: those that compaction would merge.
 *
 * @param names oldest first
 */
public record SmallFiles(List<String> names) {
  /** A file of this size is never written again. */
  private static final long LARGE = 16 << 20;

  /** At the default trigger, an hour's. */
  private static final int MANY = 12;

  public static SmallFiles among(Map<String, Long> sizes) {
    long lastLarge =
        sizes.entrySet().stream()
            .filter(file -> file.getValue() >= LARGE)
            .mapToLong(file -> ArchiveFiles.stepOf(file.getKey()))
            .reduce(-1, Math::max);
    return new SmallFiles(
        sizes.keySet().stream()
            .filter(name -> ArchiveFiles.stepOf(name) > lastLarge)
            .sorted(Comparator.comparingLong(ArchiveFiles::stepOf))
            .toList());
  }

  public boolean areSeveral() {
    return names.size() > 1;
  }

  /** When there are many, or their day has got no more for as many steps. */
  public boolean areDueAt(long step) {
    return names.size() >= MANY
        || (areSeveral() && step - ArchiveFiles.stepOf(names.get(names.size() - 1)) >= MANY);
  }

  public long firstStep() {
    return ArchiveFiles.stepOf(names.get(0));
  }
}
