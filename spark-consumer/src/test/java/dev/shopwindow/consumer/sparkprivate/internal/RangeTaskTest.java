package dev.shopwindow.consumer.sparkprivate.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.sql.kafka010.KafkaOffsetRange;
import org.junit.jupiter.api.Test;

class RangeTaskTest {
  @Property(tries = 200, seed = "1")
  void eachRangeIsReadByExactlyOneTask(@ForAll Random random) {
    List<KafkaOffsetRange> ranges =
        IntStream.range(0, random.nextInt(30))
            .mapToObj(
                partition -> range(partition, 5, 5 + random.nextLong(1L << random.nextInt(20))))
            .toList();

    assertThat(
            Stream.of(RangeTask.covering(ranges))
                .flatMap(task -> ((RangeTask) task).ranges().stream()))
        .containsExactlyElementsOf(ranges);
  }

  @Test
  void givesSparkARowForEachRange() throws IOException {
    var task = new RangeTask(List.of(range(3, 5, 9)));

    try (var rows = task.rows()) {
      assertThat(rows.next()).isTrue();
      assertThat(List.of(rows.get().getInt(0), rows.get().getLong(1), rows.get().getLong(2)))
          .isEqualTo(List.of(3, 5L, 9L));
      assertThat(rows.next()).isFalse();
    }
  }

  private static KafkaOffsetRange range(int partition, long from, long until) {
    return new KafkaOffsetRange(
        new TopicPartition("sales", partition), from, until, scala.Option.empty());
  }
}
