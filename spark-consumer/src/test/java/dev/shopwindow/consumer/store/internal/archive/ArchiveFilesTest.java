package dev.shopwindow.consumer.store.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.Fixtures;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.storage.MemoryStorage;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each "file" holds the names of its sales. */
class ArchiveFilesTest {
  private static final String DAY = "date=2019-03-26";

  /**
   * Its changes are those of S3, where a move is a copy and a delete. The process dies before one
   * of them.
   */
  private static final class Dying extends TreeMap<String, String> {
    int changesLeft = Integer.MAX_VALUE;

    @Override
    public String put(String name, String content) {
      change();
      return super.put(name, content);
    }

    @Override
    public String remove(Object name) {
      change();
      return super.remove(name);
    }

    private void change() {
      if (changesLeft-- == 0) {
        throw new StopSignal.Stopped();
      }
    }
  }

  private final Dying files = new Dying();
  private final MemoryStorage folder = new MemoryStorage(files, "archive");
  private final StoredArchive archive = new StoredArchive(folder);
  private final ArchiveFiles writer = new ArchiveFiles(folder, file -> List.of());
  private final Run run = Fixtures.run(Fixtures.TUMBLING);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
  void aMergeThatIsKilledAtAnyStepShowsNoSaleTwiceAndLosesNone(int changes) {
    Manifest manifest = archive.open(run, Map.of());
    for (String sale : List.of("a", "b", "c")) {
      manifest = manifest.withNextStep();
      writer.add(draftOf(DAY + "/part.parquet", sale), manifest);
    }
    Manifest merged = manifest.withNextStep();
    files.changesLeft = changes;

    assertThatThrownBy(() -> writer.replace(DAY, 1, draftOf("part.parquet", "a b c"), merged))
        .isInstanceOf(StopSignal.Stopped.class);

    assertThat(salesIn(seenByOtherTools())).doesNotHaveDuplicates();
    ArchiveSnapshot found = archive.reader().readAll();
    assertThat(salesIn(found.requireWhole().files())).containsExactly("a", "b", "c");
    assertThat(found.strays()).isEmpty();
    archive.open(run, Map.of());
    assertThat(salesIn(seenByOtherTools())).containsExactly("a", "b", "c");
    assertThat(folder.resolve("_pending").list()).isEmpty();
  }

  @Test
  void mergesOnlyWhatFollowsTheLastLargeFileAndOnlyItsOwn() {
    var small =
        SmallFiles.among(
            Map.of(
                "sales-00000001-0.parquet",
                9L,
                "sales-00000002-0.parquet",
                1L << 30,
                "sales-00000002-1.parquet",
                9L,
                "sales-00000003-0.parquet",
                9L,
                "sales-00000004-0.parquet",
                9L,
                "mine.parquet",
                9L));

    assertThat(small.names())
        .containsExactly("sales-00000003-0.parquet", "sales-00000004-0.parquet");
    assertThat(small.areDueAt(15)).isFalse();
    assertThat(small.areDueAt(16)).isTrue();
  }

  private static MemoryStorage draftOf(String file, String sales) {
    MemoryStorage draft = new MemoryStorage();
    draft.put(file, sales);
    return draft;
  }

  private List<String> seenByOtherTools() {
    return files.keySet().stream().filter(name -> name.endsWith(".parquet")).toList();
  }

  private List<String> salesIn(List<String> locations) {
    return locations.stream()
        .flatMap(location -> Stream.of(files.get(location).split(" ")))
        .toList();
  }
}
