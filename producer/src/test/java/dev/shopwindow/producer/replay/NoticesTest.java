package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.producer.file.Hints;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.columns.Choices;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final String FILE =
      """
      Time,Shop,Total
      2019-03-04 09:02:00,1,5
      2019-03-04 09:00:10,1,5
      2019-03-04 09:01:59,1,5
      """;

  @Test
  void countsTheSalesWhoseWindowHasClosed() {
    assertThat(warning(1, "2019-03-04T09:02:00Z").orElseThrow())
        .contains("2 of 3 sales will be late", "2019-03-04 09:02:00 UTC")
        .contains("--topic", "demo --replay", "--include-late", "shopwindow reset");
  }

  @Test
  void doesNotCountASaleBehindTheWatermarkWhoseWindowIsOpen() {
    assertThat(warning(60, "2019-03-04T09:59:59Z", 60)).isEmpty();
  }

  @Test
  void countsASaleThatMissesOnlyTheFirstOfItsSlidingWindows() {
    assertThat(warning(60, "2019-03-04T09:01:00Z").orElseThrow()).contains("1 of 3 sales");
  }

  @Test
  void saysNothingBeforeAnyWindowHasClosed() {
    assertThat(warning(1, null)).isEmpty();
  }

  private static Optional<String> warning(int windowMinutes, String watermark) {
    return warning(windowMinutes, watermark, 1);
  }

  private static Optional<String> warning(int windowMinutes, String watermark, int slideMinutes) {
    Settings settings =
        new Settings(
            Duration.ofMinutes(windowMinutes),
            Duration.ofMinutes(slideMinutes),
            Settings.DEFAULT_WATERMARK,
            Duration.ofMinutes(1),
            OutputMode.UPDATE,
            ZoneOffset.UTC,
            FieldMapping.NONE);
    Progress consumer =
        new Progress(
            Run.of("run", "sales", "id", settings, Map.of()),
            0,
            Map.of(),
            watermark == null ? null : Instant.parse(watermark),
            0,
            Counts.NONE,
            Counts.NONE,
            List.of(),
            Map.of());
    PrintWriter unused = new PrintWriter(new StringWriter());
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(FILE.getBytes(UTF_8)),
            unused,
            unused,
            false,
            new StopSignal());
    Hints hints =
        new Hints(
            new Choices(Map.of(), null, null),
            ZoneOffset.UTC,
            null,
            null,
            null,
            null,
            null,
            null,
            List.of(),
            List.of());
    try (SalesFiles sales = SalesFiles.read(List.of(Path.of("-")), hints, 0, terminal)) {
      return Notices.ofLateSales(sales, consumer, ZoneOffset.UTC, terminal.stop());
    }
  }
}
