package dev.shopwindow.consumer.archive.internal;

import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.store.internal.archive.ArchiveFiles;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/**
 * Takes the sales that were rejected after they were drafted out of the drafts. Each row group that
 * has one is written again by a Spark task, and the others are not read at all.
 */
record DraftFilter(Broadcast<SerializableConfiguration> hadoop, ArchiveTasks tasks) {
  /** The row groups that hold all other sales. Those that are new are in {@code scratch}. */
  List<RowGroup> without(Places rejected, List<FinishedDraft> drafts, Storage scratch)
      throws IOException {
    Map<FinishedDraft, Places> drafted = draftedAmong(rejected, drafts);
    RowGroups reader = new RowGroups(hadoop.value().value());
    List<RowGroup> kept = new ArrayList<>();
    List<Removal> removals = new ArrayList<>();
    for (FinishedDraft draft : drafts) {
      Places places = drafted.get(draft);
      int partition = draft.range().partition();
      for (RowGroup group : draft.rowGroups(reader)) {
        if (places != null
            && places.hasAnyBetween(partition, group.firstOffset(), group.lastOffset() + 1)) {
          removals.add(new Removal(partition, group, places));
        } else {
          kept.add(group);
        }
      }
      tasks.noteProgress();
    }
    tasks.run(removals, new Remove(hadoop, scratch.location())).forEach(kept::addAll);
    return kept;
  }

  /** For each draft, the rejected places whose record has a sale in it. */
  private static Map<FinishedDraft, Places> draftedAmong(
      Places rejected, List<FinishedDraft> drafts) throws IOException {
    Map<Integer, NavigableMap<Long, Content>> byPartition = new HashMap<>();
    for (FinishedDraft draft : drafts) {
      var range = draft.range();
      if (rejected.hasAnyBetween(range.partition(), range.from(), range.until())) {
        byPartition
            .computeIfAbsent(range.partition(), unused -> new TreeMap<>())
            .put(range.from(), new Content(draft, draft.offsets()));
      }
    }
    Map<FinishedDraft, Places> drafted = new HashMap<>();
    rejected.forEachPlace(
        place -> {
          var byOffset = byPartition.get(place.partition());
          var nearest = byOffset == null ? null : byOffset.floorEntry(place.offset());
          if (nearest != null && nearest.getValue().offsets().contains(place.offset())) {
            drafted.computeIfAbsent(nearest.getValue().draft(), unused -> new Places()).add(place);
          }
        });
    return drafted;
  }

  private record Content(FinishedDraft draft, Roaring64NavigableMap offsets) {}

  private record Removal(int partition, RowGroup group, Places rejected) implements Serializable {}

  private record Remove(Broadcast<SerializableConfiguration> hadoop, String scratch)
      implements Function<Removal, List<RowGroup>> {
    @Override
    public List<RowGroup> call(Removal removal) throws IOException {
      // Each attempt has a file of its own, since Spark may run a task twice.
      String target = scratch + "/" + UUID.randomUUID() + ArchiveFiles.PARQUET;
      return new RowGroups(hadoop.value().value())
          .without(removal.rejected(), removal.partition(), removal.group(), target);
    }
  }
}
