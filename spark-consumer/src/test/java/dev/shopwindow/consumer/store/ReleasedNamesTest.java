package dev.shopwindow.consumer.store;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.result.Window;
import dev.shopwindow.consumer.window.Windowing;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The product no longer calls these, and programs that were written against 0.1.0 do. */
@SuppressWarnings("deprecation")
class ReleasedNamesTest {
  @TempDir private Path dataDir;

  @Test
  void dataDirOptionIsStillAMixin() {
    assertThat(CommandLine.populateCommand(new DataDirOption()).path()).isEqualTo(Path.of("data"));
    assertThat(CommandLine.populateCommand(new DataDirOption(), "--data-dir=there").path())
        .isEqualTo(Path.of("there"));
  }

  @Test
  void recountNamesTheWaysOut() {
    assertThat(Recount.because("Broken.")).hasMessageStartingWith("Broken.\nTo go on, recount");
    assertThat(Recount.because("Broken.", "Mend it"))
        .hasMessageStartingWith("Broken.\nMend it, or recount");
  }

  @Test
  void windowingHasItsArithmetic() {
    Windowing windowing = new Windowing(TUMBLING);

    assertThat(windowing.lastEndBy(at("09:01:30"))).isEqualTo(at("09:01"));
    assertThat(windowing.closedWindowsOf(at("09:00:30"), at("09:02")))
        .containsExactly(new Window(at("09:00"), at("09:01")));
  }

  @Test
  void guardsAndCheckpointReadTheDataFolder() throws IOException {
    Path fixture =
        Path.of(System.getProperty("shopwindow.root"), "e2e-tests/src/test/upgrades/0.1.0");
    FileUtils.copyDirectory(fixture.toFile(), dataDir.toFile());

    try (DataFolder folder = DataFolder.lock(dataDir)) {
      assertThat(folder.checkpoint().lateWatermark(2))
          .isEqualTo(folder.checkpoint().plan(1).watermark())
          .isEqualTo(at("09:05:20"));
      assertThatThrownBy(() -> Guards.requireUsableFolder(folder, "other", TUMBLING, notice -> {}))
          .hasMessageContaining("made with --topic shops_records");
    }
  }
}
