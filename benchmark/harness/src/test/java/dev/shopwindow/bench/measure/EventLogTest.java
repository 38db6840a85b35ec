package dev.shopwindow.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventLogTest {
  private final List<String> lines = new ArrayList<>();

  @Test
  void addsTheLongestTasksOfStagesThatFollowOneAnother() {
    stage(0, 0, 100, 30, 30, 40);
    stage(1, 100, 120, 10, 10);

    EventLog log = EventLog.parse(lines);

    assertThat(log.work(EventLog.Task::time)).isEqualTo(120);
    assertThat(log.longestPath(EventLog.Task::time)).isEqualTo(50);
    assertThat(log.parallelism(EventLog.Task::time)).isEqualTo(2.4);
    assertThat(log.longestPath(EventLog.Task::cpuTime)).isEqualTo(25);
    assertThat(log.span()).isEqualTo(120);
  }

  @Test
  void takesOnlyTheCostlierOfTwoStagesThatRanSideBySide() {
    stage(0, 0, 50, 40);
    stage(1, 0, 60, 20, 20);
    stage(2, 60, 70, 10);

    assertThat(EventLog.parse(lines).longestPath(EventLog.Task::time)).isEqualTo(50);
  }

  @Test
  void refusesALogThatEndsWithinAStage() {
    stage(0, 0, 50, 40);
    stage(1, 50, 60, 10);
    lines.remove(lines.size() - 1);

    assertThatThrownBy(() -> EventLog.parse(lines)).hasMessageContaining("not complete");
  }

  /** Each task is on the CPU for half of its time. */
  private void stage(int id, long submitted, long completed, long... tasks) {
    for (long time : tasks) {
      lines.add(
          """
          {"Event":"SparkListenerTaskEnd","Stage ID":%d,"Task Info":{"Launch Time":%d,"Finish Time":%d},
           "Task Metrics":{"Executor CPU Time":%d}}"""
              .formatted(id, submitted, submitted + time, time * 500_000));
    }
    lines.add(
        """
        {"Event":"SparkListenerStageCompleted",
         "Stage Info":{"Stage ID":%d,"Submission Time":%d,"Completion Time":%d}}"""
            .formatted(id, submitted, completed));
  }
}
