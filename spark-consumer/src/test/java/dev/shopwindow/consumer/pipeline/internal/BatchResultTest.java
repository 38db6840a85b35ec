package dev.shopwindow.consumer.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.LastRecord;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchResultTest {
  @Test
  void countsATaskThatRanTwiceOnceAndAStragglerOfAnotherBatchNotAtAll() {
    List<TaskResult> received =
        List.of(task(5, "a", 1), task(5, "b", 2), task(5, "a", 1), task(4, "c", 8));

    assertThat(BatchResult.of(5, received).tally().counts().counted()).isEqualTo(3);
  }

  @Test
  void knowsEachPartitionByItsNewestRecordAlsoIfThisBatchReadNoneOfIt() {
    TaskResult task = task(5, "a", 1);
    task.lastRecords().add(new LastRecord(0, 20, 0, 0));
    List<LastRecord> earlier = List.of(new LastRecord(0, 10, 0, 0), new LastRecord(1, 30, 0, 0));

    assertThat(BatchResult.of(5, List.of(task)).lastRecords(earlier))
        .extracting(LastRecord::offset)
        .containsExactly(20L, 30L);
  }

  private static TaskResult task(long batch, String name, long counted) {
    TaskResult task = new TaskResult(batch, name);
    task.tally().addCounted(counted, 0);
    return task;
  }
}
