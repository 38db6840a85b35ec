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
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.shops.ShopsOption;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublisherTest {
  private final ScriptedCheckpoint checkpoint = new ScriptedCheckpoint().plan(at("08:55"), 10);
  private final StopSignal stop = new StopSignal();
  private final List<String> heard = new ArrayList<>();
  private final List<Progress> progress = new ArrayList<>();
  @TempDir private Path dataDir;

  @Test
  void goesThroughTheTotalsOnceForAllSinks() throws IOException {
    Files.writeString(dataDir.resolve("shops.csv"), "id,name\n1,Harbour");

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
    Tally tally = new Tally("all");
    Iterable<Total> totals =
        () -> {
          heard.add("the batch runs");
          tally.addCounted();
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
    new Publisher(new ShopsOption().open(dataDir, heard::add), tracker, () -> tally, stop)
        .publish(0, totals, List::of, List.of(sink("kafka"), sink("log")));
  }

  private TotalsSink sink(String name) {
    return new TotalsSink() {
      @Override
      public void begin() {
        heard.add(name + " begins");
      }

      @Override
      public void add(Total total) {
        heard.add(name + " gets " + total.shopLabel());
      }

      @Override
      public void end(Progress after, Tally tally) {
        heard.add(name + " ends");
        progress.add(after);
      }
    };
  }
}
