package dev.shopwindow.consumer.publish.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Lets a task ask the checkpoint whether its micro-batch is still the one that is running. */
public record RunningBatch(String checkpoint, Broadcast<SerializableConfiguration> hadoop)
    implements Serializable {

  /** The time of planning tells the batch from one of the same number after a reset. */
  public boolean is(long batch, Instant plannedAt) {
    Path plan = new Path(checkpoint, "offsets/" + batch);
    try {
      FileSystem files = plan.getFileSystem(hadoop.value().value());
      // Spark deletes the oldest files first, so the plan is read last.
      if (files.exists(new Path(checkpoint, "commits/" + batch))
          || files.exists(new Path(checkpoint, "offsets/" + (batch + 1)))) {
        return false;
      }
      try (InputStream in = files.open(plan)) {
        return new String(in.readAllBytes(), UTF_8)
            .contains("\"batchTimestampMs\":" + plannedAt.toEpochMilli());
      }
    } catch (FileNotFoundException gone) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
