package dev.shopwindow.consumer.store.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFolderTest {
  @TempDir private Path parent;

  @Test
  void deletesWhatAKillHasLeftAndNothingElse() throws IOException {
    Files.createFile(Files.createDirectory(parent.resolve("work-killed")).resolve("in-use"));
    Path foreign = Files.createDirectory(parent.resolve("work-of-another-program"));

    try (var first = TemporaryFolder.create(parent, "work-");
        var second = TemporaryFolder.create(parent, "work-")) {
      assertThat(parent.toFile().listFiles())
          .containsExactlyInAnyOrder(
              foreign.toFile(), first.path().toFile(), second.path().toFile());
    }
    assertThat(parent.toFile().listFiles()).containsExactly(foreign.toFile());
  }

  @Test
  void makesAnOldFileLookNewToACleaner() throws IOException {
    try (var folder = TemporaryFolder.create(parent, "work-")) {
      Path table = Files.createDirectory(folder.path().resolve("store")).resolve("1.sst");
      Files.setLastModifiedTime(Files.createFile(table), FileTime.from(Instant.EPOCH));

      folder.touch();

      assertThat(Files.getLastModifiedTime(table).toInstant())
          .isAfter(Instant.now().minusSeconds(600));
    }
  }

  @Test
  void namesATemporaryFolderThatCannotBeWritten() throws IOException {
    Path file = Files.createFile(parent.resolve("file"));

    assertThatThrownBy(() -> TemporaryFolder.create(file, "work-"))
        .hasMessageContainingAll("Cannot write to the temporary folder " + file, "java.io.tmpdir");
  }
}
