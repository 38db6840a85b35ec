package dev.shopwindow.consumer.store.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Run;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredStateTest {
  private static final Run RUN = Run.of("run", "sales", "id", TUMBLING, Map.of(0, 0L));
  private static final Cutover CUTOVER = new Cutover(0, Map.of(0, 0L));

  @TempDir private Path dataDir;

  @Test
  void keepsTheNumberOfShardsThroughEveryChangeOfTheRun() {
    Run run =
        RUN.withShards(6)
            .withTopicId("new-id")
            .withWatermark(Duration.ofHours(1))
            .continued(CUTOVER, "days-id", Duration.ofDays(7));

    assertThat(storeAndRead(run).run().shards()).isEqualTo(6);
  }

  @Test
  void doesNotWriteOneShardAndReadsItsAbsenceAsOne() {
    assertThat(storeAndRead(RUN).run().shards()).isEqualTo(1);
    assertThat(dataDir.resolve("run.json")).content().doesNotContain("shards");
  }

  @Test
  void marksARunWithShardsAsFormat3EvenBeforeItsCutover() {
    assertThat(storeAndRead(RUN).formatVersion()).isEqualTo(1);
    assertThat(storeAndRead(RUN.withShards(2)).formatVersion()).isEqualTo(3);
    assertThat(storeAndRead(RUN.continued(CUTOVER, null, Duration.ofDays(7))).formatVersion())
        .isEqualTo(3);
  }

  private StoredState.StoredRun storeAndRead(Run run) {
    StoredState.in(dataDir).writeRun(run, Map.of(), Map.of());
    return StoredState.in(dataDir).readRun().orElseThrow();
  }
}
