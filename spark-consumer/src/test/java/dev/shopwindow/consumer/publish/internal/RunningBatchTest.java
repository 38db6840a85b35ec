package dev.shopwindow.consumer.publish.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunningBatchTest {
  private static final Instant PLANNED_AT = at("12:00");

  @TempDir private Path checkpoint;

  @Test
  void isTheOneThatWasPlannedLastUntilItIsCommitted() throws IOException {
    write("offsets/0");
    assertThat(running().is(0, PLANNED_AT)).isTrue();

    write("commits/0");
    assertThat(running().is(0, PLANNED_AT)).isFalse();

    write("offsets/1");
    assertThat(running().is(1, PLANNED_AT)).isTrue();
  }

  @Test
  void isNoBatchThatALaterOneFollows() throws IOException {
    write("offsets/0");
    write("offsets/1");

    assertThat(running().is(0, PLANNED_AT)).isFalse();
  }

  @Test
  void isNoBatchFromBeforeAReset() throws IOException {
    write("offsets/0");

    assertThat(running().is(0, PLANNED_AT.minusSeconds(60))).isFalse();
    assertThat(running().is(7, PLANNED_AT)).isFalse();
  }

  private RunningBatch running() {
    return new RunningBatch(
        checkpoint.toString(), SparkInternals.broadcastHadoopSettings(Spark.session()));
  }

  private void write(String name) throws IOException {
    Files.createDirectories(checkpoint.resolve(name).getParent());
    Files.writeString(
        checkpoint.resolve(name),
        "v1\n{\"batchTimestampMs\":%s,\"conf\":{}}".formatted(PLANNED_AT.toEpochMilli()));
  }
}
