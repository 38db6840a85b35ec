package dev.shopwindow.consumer.archive.internal;

import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.store.internal.archive.ArchiveFiles;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** The folder that a {@link RangeDraft} has left, with the number of files that it should have. */
record FinishedDraft(Storage folder, OffsetRange range, int files) {
  private static final Pattern NAME = Pattern.compile("(\\d+)-(\\d+)-(\\d+)-(\\d+)");

  /** Nothing if this is not the name of a finished draft. */
  static Optional<FinishedDraft> in(Storage parent, String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    var range =
        new OffsetRange(
            Integer.parseInt(parts.group(1)),
            Long.parseLong(parts.group(2)),
            Long.parseLong(parts.group(3)));
    return Optional.of(
        new FinishedDraft(parent.resolve(name), range, Integer.parseInt(parts.group(4))));
  }

  List<RowGroup> rowGroups(RowGroups reader) throws IOException {
    List<RowGroup> groups = new ArrayList<>();
    int found = 0;
    for (String day : new ArchiveFiles(folder).days()) {
      for (String file : folder.resolve(day).list()) {
        groups.addAll(reader.of(day, folder.resolve(day).resolve(file).location()));
        found++;
      }
    }
    if (found != files) {
      throw new IOException("%s has %d files and not %d".formatted(folder, found, files));
    }
    return groups;
  }

  /** The offsets of the records that have a sale in this draft. */
  Roaring64NavigableMap offsets() throws IOException {
    var offsets = new Roaring64NavigableMap();
    try (var in =
        new DataInputStream(new BufferedInputStream(folder.resolve(RangeDraft.OFFSETS).open()))) {
      offsets.deserialize(in);
    }
    return offsets;
  }
}
