package dev.shopwindow.consumer.store.internal.guard;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.run;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.remote.HadoopSettings;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.MemoryStorage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderGuardsTest {
  private final MemoryStorage folder = new MemoryStorage();
  private StoredState state;

  @BeforeEach
  void beginARun(@TempDir Path archive) {
    state =
        new StoredState(folder, new StoredArchive(new LocalStorage(archive)), HadoopSettings.NONE);
    state.writeRun(run(TUMBLING), Map.of(), Map.of());
    folder.put("checkpoint/metadata", "{}");
  }

  @Test
  void namesBothValuesOfEachSettingThatChanged() {
    assertThatThrownBy(() -> require("other", settings(5, 1, OutputMode.UPDATE)))
        .hasMessageContainingAll(
            "made with --window 1m --topic sales", "this run has --window 5m --topic other");
  }

  @Test
  void takesAnotherWatermarkAndAnotherClockSkew() {
    Duration hour = Duration.ofHours(1);
    Settings longer =
        new Settings(
            TUMBLING.window(),
            TUMBLING.slide(),
            hour,
            Duration.ofMinutes(12),
            TUMBLING.outputMode(),
            TUMBLING.zone(),
            FieldMapping.NONE);
    List<String> notices = new ArrayList<>();

    new FolderGuards(state).require("sales", longer, notices::add);

    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"'',is damaged", "'{\"formatVersion\":4}',Use a newer Shopwindow"})
  void refusesARunFileThatItCannotRead(String content, String message) {
    folder.put("run.json", content);

    assertThatThrownBy(() -> require("sales", TUMBLING)).hasMessageContaining(message);
  }

  @Test
  void refusesACheckpointWithoutItsRun() {
    folder.resolve("run.json").delete();

    assertThatThrownBy(() -> require("sales", TUMBLING)).hasMessageContaining("has no run.json");
  }

  @Test
  void takesAnySettingsAfterAResetAndRemembersThatUntilTheNextRunBegins() {

    state.moveRunTo("old");

    require("other", settings(5, 1, OutputMode.APPEND));
    assertThat(state.setAside().resolve("old").list()).containsExactly("checkpoint", "run.json");
    // The user moves that to a backup.
    state.setAside().deleteAllQuietly();
    assertThat(state.wasReset()).isTrue();
    state.writeRun(run(TUMBLING), Map.of(), Map.of());
    assertThat(state.wasReset()).isFalse();
  }

  private void require(String topic, Settings settings) {
    new FolderGuards(state).require(topic, settings, notice -> {});
  }
}
