package dev.shopwindow.consumer.store.internal.checkpoint;

import static dev.shopwindow.consumer.Fixtures.at;

import dev.shopwindow.consumer.store.internal.storage.MemoryStorage;
import java.time.Instant;

/** A checkpoint as Spark writes it, for a topic of one partition. */
public final class ScriptedCheckpoint {
  public static final Instant PLANNED_AT = at("12:00");

  public final MemoryStorage files;
  private long batch = -1;

  public ScriptedCheckpoint() {
    this(new MemoryStorage());
  }

  public ScriptedCheckpoint(MemoryStorage files) {
    this.files = files;
  }

  /** Plans the next batch. */
  public ScriptedCheckpoint plan(Instant watermark, long endOffset) {
    files.put("metadata", "{\"id\":\"query\"}");
    files.put(
        "offsets/" + ++batch,
        """
        v1
        {"batchWatermarkMs":%s,"batchTimestampMs":%s,"conf":{}}
        {"sales":{"0":%s}}"""
            .formatted(watermark.toEpochMilli(), PLANNED_AT.toEpochMilli(), endOffset));
    return this;
  }

  /** Commits the batch that was planned last. */
  public ScriptedCheckpoint commit(Instant nextWatermark) {
    files.put("state/0/0/" + (batch + 1) + ".delta", "");
    files.put(
        "commits/" + batch, "v1\n{\"nextBatchWatermarkMs\":" + nextWatermark.toEpochMilli() + "}");
    return this;
  }

  public CheckpointLog log() {
    return new CheckpointLog(files);
  }
}
