package dev.shopwindow.e2e.dashboard;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.consumer.dashboard.history.History;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Wait;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The history, read from output topics that hold more than it does. */
class HistoryTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final int WINDOWS = 30_000;

  @AutoClose private final Rig rig = new Rig();
  private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();

  @Test
  void holdsTheNewestWindowsAndReadsNoFurtherBackThanItMust() {
    TopicSetup.createOutputs(rig.cluster());
    // No run would publish this so early. It shows up only if the start of the topic is read.
    addTotal(WINDOWS - 1, "never read", "1.00", 0);
    for (int window = 0; window < WINDOWS; window++) {
      addTotal(window, "1", "1.00", window);
    }
    addTotal(WINDOWS - 1, "1", "3.00", WINDOWS);
    Window missed = window(WINDOWS - 10);
    LateSale late = new LateSale(0, 7, sale(missed.windowStart(), "1", "2.50"), List.of(missed), 0);
    add(rig.topics.late(), late.key(), late);
    add(rig.topics.late(), late.key(), late);
    add(rig.topics.totals(), "stranger", "not a total");
    add(rig.topics.progress(), Progress.KEY, progress());
    rig.publish(records);

    try (History history = new History(rig.connection, () -> 1, () -> null)) {
      assertThat(history.refresh(Wait.LIMIT).join()).isTrue();

      Recent recent = history.recent();
      assertThat(recent.windows()).hasSize(5_000);
      assertThat(recent.droppedUpTo()).isEqualTo(window(WINDOWS - 5_001).windowStart());
      assertThat(recent.windows().get(4_999).totals())
          .extracting(Total::totalCost)
          .containsExactly(money("3.00"));
      assertThat(recent.windows().get(4_990).late())
          .extracting(Total::totalCost)
          .containsExactly(money("2.50"));
      assertThat(recent.late()).containsExactly(late);
    }
  }

  private static Window window(int number) {
    Instant start = at("00:00:00").plus(MINUTE.multipliedBy(number));
    return new Window(start, start.plus(MINUTE));
  }

  private void addTotal(int number, String shop, String sum, long batch) {
    Window window = window(number);
    Total total =
        new Total(
            window.windowStart(),
            window.windowEnd(),
            shop,
            money(sum),
            1,
            BigDecimal.ONE,
            batch,
            null,
            null,
            false);
    add(rig.topics.totals(), total.key(), total);
  }

  private Progress progress() {
    Settings settings =
        new Settings(
            MINUTE,
            MINUTE,
            Settings.DEFAULT_WATERMARK,
            MINUTE,
            OutputMode.UPDATE,
            ZoneOffset.UTC,
            FieldMapping.NONE);
    Run run = Run.of("run", rig.topics.input(), "id", settings, Map.of());
    return new Progress(
        run, WINDOWS, Map.of(), null, 0, Counts.NONE, Counts.NONE, List.of(), Map.of());
  }

  private void add(String topic, String key, Object value) {
    records.add(
        new ProducerRecord<>(topic, key.getBytes(UTF_8), Json.write(value).getBytes(UTF_8)));
  }
}
