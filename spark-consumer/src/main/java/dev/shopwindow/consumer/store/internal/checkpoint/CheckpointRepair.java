package dev.shopwindow.consumer.store.internal.checkpoint;

import static dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog.COMMITS;
import static dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog.OFFSETS;
import static dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog.damaged;
import static dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog.line;

import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Drops a damaged file where Spark can safely make it again, and refuses other damage. */
public record CheckpointRepair(CheckpointLog log, Consumer<String> notices) {
  public void run() {
    long planned = log.lastPlanned();
    if (planned > log.lastCommitted() && log.readPlan(planned).isEmpty() && !hasStateOf(planned)) {
      discard(log.file(OFFSETS, planned));
    } else if (planned >= 0 && planned == log.lastCommitted() && !isWholeCommit(planned)) {
      discard(log.file(COMMITS, planned));
    }
    requireWhole(log.lastPlanned(), log.lastCommitted());
    // Spark writes this again from the start offsets in run.json.
    Storage start = log.folder().resolve("sources/0/0");
    if (start.exists() && line(start, 1).isEmpty()) {
      start.delete();
      notices.accept(start + " was damaged, and will be written again.");
    }
  }

  private void requireWhole(long planned, long committed) {
    if (planned < committed) {
      throw damaged(log.file(OFFSETS, committed));
    }
    if (planned > committed + 1 || (committed >= 0 && !isWholeCommit(committed))) {
      throw damaged(log.file(COMMITS, Math.max(committed, planned - 1)));
    }
    Storage metadata = log.folder().resolve("metadata");
    if (planned >= 0 && !line(metadata, 0).has("id")) {
      throw damaged(metadata);
    }
    // A batch that has run may have published, and a new plan could give it other verdicts.
    if (hasStateOf(planned + 1)) {
      throw damaged(log.file(OFFSETS, planned + 1));
    }
    LongStream.of(planned - 1, planned).filter(batch -> batch >= 0).forEach(log::plan);
  }

  private boolean isWholeCommit(long batch) {
    return line(log.file(COMMITS, batch), 1).has(CheckpointLog.NEXT_WATERMARK);
  }

  private boolean hasStateOf(long batch) {
    Storage operator = log.folder().resolve("state/0");
    return operator.list().stream()
        .flatMap(partition -> operator.resolve(partition).list().stream())
        .anyMatch(name -> name.startsWith((batch + 1) + "."));
  }

  private void discard(Storage file) {
    file.delete();
    notices.accept(file + " was half written or damaged. Its batch will be done again.");
  }
}
