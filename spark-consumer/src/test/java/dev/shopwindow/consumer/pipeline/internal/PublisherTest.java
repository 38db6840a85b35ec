package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.run;
import static dev.shopwindow.consumer.Fixtures.sale;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.consumer.intake.BatchLimits;
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.log.BatchReport;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PublisherTest {
  private final ScriptedCheckpoint checkpoint = new ScriptedCheckpoint().plan(at("08:55"), 10);
  private final StopSignal stop = new StopSignal();
  private final List<String> heard = new ArrayList<>();
  private final List<Progress> progress = new ArrayList<>();
  private final List<BatchReport> reports = new ArrayList<>();

  @Test
  void goesThroughTheTotalsOnceForAllSinks() {
    publish(TUMBLING);

    assertThat(heard)
        .containsExactly(
            "kafka begins",
            "log begins",
            "the batch runs",
            "kafka gets 1 Harbour",
            "log gets 1 Harbour",
            "kafka gets 2",
            "log gets 2",
            "kafka flushes",
            "log flushes",
            "dead letters are fetched",
            "kafka ends",
            "log ends");
  }

  @Test
  void tellsThemWhereTheConsumerStands() {
    publish(TUMBLING);

    var after =
        new Progress(
            run(TUMBLING),
            0,
            Map.of(0, 10L),
            at("08:55"),
            5,
            new Counts(1, 1, 0, 0, 0),
            new Counts(8, 5, 2, 1, 0),
            List.of(),
            Map.of());
    assertThat(progress).containsExactly(after, after);
  }

  @Test
  void tellsTheLogWhichWatermarkJudgedTheBatch() {
    publish(TUMBLING);

    assertThat(reports)
        .singleElement()
        .satisfies(
            report -> {
              assertThat(report.lateWatermark()).isEqualTo(at("08:50"));
              assertThat(report.progress().watermark()).isEqualTo(at("08:55"));
            });
  }

  @Test
  void reportsNoWatermarkInCompleteMode() {
    publish(settings(1, 1, OutputMode.COMPLETE));

    assertThat(progress.get(0).watermark()).isNull();
  }

  @Test
  void beginsNoBatchAfterTheStop() {
    stop.raise();

    assertThatThrownBy(() -> publish(TUMBLING)).isInstanceOf(StopSignal.Stopped.class);
    assertThat(heard).isEmpty();
  }

  private void publish(Settings settings) {
    Window window = new Window(at("09:00"), at("09:01"));
    TaskResult task = new TaskResult(0, "task");
    Iterable<Total> totals =
        () -> {
          heard.add("the batch runs");
          task.tally().addCounted();
          return Stream.of("1", "2")
              .map(shop -> Total.of(window, sale("09:00", shop, "1.00")))
              .iterator();
        };
    var tracker =
        new ProgressTracker(
            run(settings),
            checkpoint.log(),
            () -> new Counts(7, 4, 2, 1, 0),
            () -> new Offsets(Map.of(0, 15L)),
            List::of);
    var limits = new BatchLimits(at("08:50"), at("12:00"));
    var batch = new BatchContext(0, limits, Contexts.POLICY, Map.of("1", "Harbour"), 0, false);
    new Publisher(tracker, List.of(sink("kafka"), sink("log"), new LogSink(reports::add)), stop)
        .publish(
            batch,
            totals,
            () -> BatchResult.of(0, List.of(task)),
            made -> {
              heard.add("dead letters are fetched");
              return made;
            });
  }

  private TotalsSink sink(String name) {
    return new TotalsSink() {
      @Override
      public void begin(BatchContext batch) {
        heard.add(name + " begins");
      }

      @Override
      public void add(Total total) {
        heard.add(name + " gets " + total.shopLabel());
      }

      @Override
      public void flush() {
        heard.add(name + " flushes");
      }

      @Override
      public void end(Progress after, Tally tally) {
        heard.add(name + " ends");
        progress.add(after);
      }
    };
  }
}
