package dev.shopwindow.consumer.store.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Reads Spark's checkpoint. Only this package knows its layout: Spark plans micro-batch N in {@code
 * offsets/N}, stores its state as version N+1, and ends it with {@code commits/N}.
 */
public record CheckpointLog(Storage folder) {
  static final String OFFSETS = "offsets";
  static final String COMMITS = "commits";
  static final String NEXT_WATERMARK = "nextBatchWatermarkMs";
  private static final Pattern BATCH_FILE = Pattern.compile("\\d{1,18}");

  /** The location to give to Spark. */
  public String location() {
    return folder.location();
  }

  public BatchPlan plan(long batch) {
    return readPlan(batch).orElseThrow(() -> damaged(file(OFFSETS, batch)));
  }

  /** The watermark against which Spark drops the late sales of a batch. */
  public Instant lateWatermark(long batch) {
    return batch == 0 ? Instant.EPOCH : plan(batch - 1).watermark();
  }

  /** Where a batch starts to read. */
  public Offsets startOffsets(long batch, Run run) {
    return batch == 0 ? Offsets.startOf(run) : new Offsets(plan(batch - 1).endOffsets());
  }

  /** Whether the last batch moved the watermark, and no batch is planned that would apply it. */
  public boolean hasPendingWatermark() {
    long last = lastCommitted();
    return last >= 0
        && last == lastPlanned()
        && line(file(COMMITS, last), 1).path(NEXT_WATERMARK).asLong()
            > plan(last).watermark().toEpochMilli();
  }

  /** The class that keeps the open windows, as the newest plan names it. */
  public String stateStoreProvider() {
    return line(file(OFFSETS, lastPlanned()), 1)
        .path("conf")
        .path("spark.sql.streaming.stateStore.providerClass")
        .asText();
  }

  /** The state stores of the shards. */
  public Storage idsAndDays() {
    return folder.resolve("ids-and-days");
  }

  /** With several shards, the days have stores of their own, since keys do not go by shop. */
  public Storage daysOfShards() {
    return folder.resolve("days");
  }

  /**
   * Gives the first batch, which is planned and not committed, other settings for its state. It
   * keeps its offsets and its time, since some of its results may be out.
   */
  public void replanFirstBatch(Map<String, String> settings) {
    Storage file = file(OFFSETS, 0);
    JsonNode metadata = line(file, 1);
    if (!(metadata.path("conf") instanceof ObjectNode conf)) {
      throw damaged(file);
    }
    settings.forEach(conf::put);
    // First, so that a crash leaves no state that was made under the other settings.
    Storage windows = folder.resolve("state");
    windows.deleteAllQuietly();
    if (windows.exists()) {
      throw Failure.of("Cannot delete " + windows + ". Make it writable, then start again.");
    }
    Seal.writeText(file, "v1\n" + Json.write(metadata) + "\n" + Json.write(line(file, 2)));
  }

  /** Makes Spark repeat its last batch, as after a crash before the commit. */
  public void reopen(long batch) {
    file(COMMITS, batch).delete();
  }

  /** The newest batch that was planned, or -1. */
  public long lastPlanned() {
    return newest(OFFSETS);
  }

  /** The newest batch that was completed, or -1. */
  public long lastCommitted() {
    return newest(COMMITS);
  }

  /** The file has a version line, the batch's metadata, and {"topic":{"0":12}}. */
  Optional<BatchPlan> readPlan(long batch) {
    JsonNode metadata = line(file(OFFSETS, batch), 1);
    JsonNode topics = line(file(OFFSETS, batch), 2);
    if (!metadata.has("batchWatermarkMs")
        || !metadata.has("batchTimestampMs")
        || topics.isEmpty()) {
      return Optional.empty();
    }
    Map<Integer, Long> ends = new TreeMap<>();
    for (var partition : topics.iterator().next().properties()) {
      ends.put(Integer.valueOf(partition.getKey()), partition.getValue().asLong());
    }
    return Optional.of(
        new BatchPlan(
            Instant.ofEpochMilli(metadata.get("batchWatermarkMs").asLong()),
            Instant.ofEpochMilli(metadata.get("batchTimestampMs").asLong()),
            ends));
  }

  private long newest(String log) {
    return folder.resolve(log).list().stream()
        .filter(BATCH_FILE.asMatchPredicate())
        .mapToLong(Long::parseLong)
        .max()
        .orElse(-1);
  }

  Storage file(String log, long batch) {
    return folder.resolve(log).resolve(Long.toString(batch));
  }

  /** The JSON on one line of a file, or a missing node if the file is missing or damaged. */
  static JsonNode line(Storage file, int index) {
    return Seal.read(file)
        .flatMap(bytes -> new String(bytes, UTF_8).lines().skip(index).findFirst())
        .flatMap(line -> Json.read(line.getBytes(UTF_8), JsonNode.class))
        .orElse(MissingNode.getInstance());
  }

  public static Failure damaged(Storage file) {
    return NeedsReset.because("The checkpoint file " + file + " is missing or damaged.");
  }
}
