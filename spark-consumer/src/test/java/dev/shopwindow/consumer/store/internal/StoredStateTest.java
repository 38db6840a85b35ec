package dev.shopwindow.consumer.store.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.remote.HadoopSettings;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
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

  @Test
  void callsAFlippedFormatVersionDamageAndLetsAResetGoOn() throws IOException {
    storeAndRead(RUN.withShards(2));
    Path file = dataDir.resolve("run.json");
    Files.writeString(file, Files.readString(file).replace("Version\":3", "Version\":7"));

    assertThatThrownBy(StoredState.in(dataDir)::readRun)
        .hasMessageContaining("run.json is damaged");
    assertThat(StoredState.in(dataDir).readRunIfWhole()).isEmpty();
  }

  @Test
  void refusesADamagedNoteOfTheArchiveUntilAReset() throws IOException {
    Storage folder = new LocalStorage(dataDir);
    Seal.write(folder.resolve("archive-dir"), "/disk/archive");
    Path note = dataDir.resolve("archive-dir");
    Files.writeString(note, Files.readString(note).replace("disk", "desk"));
    assertThatThrownBy(() -> StoredState.in(dataDir))
        .hasMessageContaining("archive-dir is damaged");

    StoredState.despiteDamage(folder, HadoopSettings.NONE).moveRunTo("old");

    assertThat(StoredState.in(dataDir).hasArchiveInside()).isTrue();
  }

  private StoredState.StoredRun storeAndRead(Run run) {
    StoredState.in(dataDir).writeRun(run, Map.of(), Map.of());
    return StoredState.in(dataDir).readRun().orElseThrow();
  }
}
