package dev.shopwindow.common.result.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.FieldMapping;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EventTimeWindowsTest {
  private final EventTimeWindows tumbling = windows(60, 60);

  @Test
  void closesAWindowWhenTheWatermarkReachesItsEnd() {
    assertThat(tumbling.closedWindowsOf(at("09:00:10"), at("09:00:59.999"))).isEmpty();
    assertThat(tumbling.closedWindowsOf(at("09:00:10"), at("09:01:00")))
        .containsExactly(new Window(at("09:00:00"), at("09:01:00")));
  }

  @Test
  void putsATimeOnABoundaryInTheWindowThatStartsThere() {
    assertThat(tumbling.firstOpenAt(at("09:01:00")))
        .isEqualTo(new Window(at("09:01:00"), at("09:02:00")));
    assertThat(tumbling.lastEndBy(at("09:01:00"))).isEqualTo(at("09:01:00"));
  }

  @Test
  void closesTheSlidingWindowsOfATimeOneByOne() {
    assertThat(windows(180, 60).closedWindowsOf(at("09:00:30"), at("09:02:00")))
        .containsExactly(
            new Window(at("08:58:00"), at("09:01:00")), new Window(at("08:59:00"), at("09:02:00")));
  }

  @Property(tries = 500, seed = "1")
  void findsTheWindowsThatTryingEachOneFinds(@ForAll Random random) {
    int length = 1 + random.nextInt(100);
    int slide = 1 + random.nextInt(length);
    long time = random.nextInt(500);
    long watermark = random.nextInt(700);

    List<Window> closed =
        LongStream.rangeClosed(-length, time)
            .filter(
                start -> start % slide == 0 && time < start + length && start + length <= watermark)
            .mapToObj(
                start ->
                    new Window(Instant.ofEpochSecond(start), Instant.ofEpochSecond(start + length)))
            .toList();

    assertThat(
            windows(length, slide)
                .closedWindowsOf(Instant.ofEpochSecond(time), Instant.ofEpochSecond(watermark)))
        .isEqualTo(closed);
  }

  private static EventTimeWindows windows(int lengthSeconds, int slideSeconds) {
    Duration length = Duration.ofSeconds(lengthSeconds);
    Duration slide = Duration.ofSeconds(slideSeconds);
    return new EventTimeWindows(
        new Settings(
            length,
            slide,
            Duration.ZERO,
            Duration.ZERO,
            OutputMode.UPDATE,
            ZoneOffset.UTC,
            FieldMapping.NONE));
  }

  private static Instant at(String timeOfDay) {
    return Instant.parse("2019-03-26T" + timeOfDay + "Z");
  }
}
