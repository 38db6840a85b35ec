package dev.shopwindow.consumer.archive;

import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.archive.ArchiveRig.contentOf;
import static dev.shopwindow.consumer.archive.ArchiveRig.sale;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RangeWriterTest {
  private static final int MIXED = 9;

  private final ArchiveRig rig = new ArchiveRig();
  private final Storage draft;

  RangeWriterTest(@TempDir Path folder) {
    draft = new LocalStorage(folder);
  }

  /** The sales of the mixed partition go round five days. All others are of one day. */
  private record Topic() implements RangeSales {
    @Override
    public Iterator<PlacedSale> read(OffsetRange range) {
      int days = range.partition() == MIXED ? 5 : 1;
      return LongStream.range(range.from(), range.until())
          .mapToObj(
              offset ->
                  sale(
                      new Place(range.partition(), offset, 0),
                      at("09:00").plus(Duration.ofDays(offset % days))))
          .iterator();
    }
  }

  @Test
  void joinsWhatSeveralTasksWroteToOneFileForTheDay() {
    write(new OffsetRange(0, 5, 120_000), new OffsetRange(1, 0, 10));

    assertThat(draft.resolve("parts").list()).hasSize(2);
    assertThat(draft.resolve("date=2019-03-26").list()).containsExactly("read.parquet");
  }

  @Test
  void hasSparkSortOnlyTheShareWhoseDaysAreMixed() {
    write(new OffsetRange(0, 0, 100_000), new OffsetRange(MIXED, 0, 100));

    assertThat(draft.resolve("date=2019-03-26").list()).hasSize(2).contains("read.parquet");
    assertThat(draft.resolve("date=2019-03-30").list())
        .singleElement()
        .asString()
        .startsWith("part-");
  }

  @Test
  void cutsLongRangesAndGathersShortOnes() {
    var ranges =
        List.of(new OffsetRange(0, 3, 18), new OffsetRange(1, 7, 7), new OffsetRange(2, 0, 6));

    assertThat(RangeWriter.split(ranges, 10))
        .containsExactly(
            List.of(new OffsetRange(0, 3, 13)),
            List.of(new OffsetRange(0, 13, 18), new OffsetRange(2, 0, 5)),
            List.of(new OffsetRange(2, 5, 6)));
  }

  @Test
  void leavesHalfOfTheSlotsToTheTotalsUntilTheyHaveEnded() {
    int slots = rig.spark.sparkContext().defaultParallelism();
    List<Integer> inputs = IntStream.range(0, slots).boxed().toList();

    assertThat(rig.tasks.run(inputs, input -> TaskContext.get().numPartitions()))
        .hasSize(slots)
        .allMatch(tasksOfItsJob -> tasksOfItsJob <= slots / 2);

    rig.totalsEnded.raise();
    assertThat(rig.tasks.run(inputs, input -> TaskContext.get().numPartitions()))
        .containsOnly(slots);
  }

  private void write(OffsetRange... ranges) {
    var hadoop = SparkInternals.broadcastHadoopSettings(rig.spark);
    new RangeWriter(rig.spark, rig.tasks, new Topic(), UTC, hadoop).write(List.of(ranges), draft);

    assertThat(rig.contentOf(draft))
        .isEqualTo(
            contentOf(
                List.of(ranges).stream()
                    .flatMap(range -> Streams.stream(new Topic().read(range)))));
  }
}
