package dev.shopwindow.cli;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.TEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.consumer.dashboard.view.Choice;
import dev.shopwindow.producer.file.Hints;
import dev.shopwindow.producer.file.columns.Choices;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The libraries' constructors of release 0.1.0 leave empty what later releases added. */
@SuppressWarnings("deprecation")
class OldConstructorsTest {
  private static final Instant START = Instant.parse("2026-03-02T09:00:00Z");
  private static final Instant END = Instant.parse("2026-03-02T09:01:00Z");

  @Test
  void aSaleAndATotalHaveNoCurrency() {
    assertThat(new Sale(START, "1", "tea", ONE, TEN))
        .isEqualTo(new Sale(START, "1", "tea", ONE, TEN, null, null, false));
    assertThat(new Total(START, END, "1", TEN, 1, ONE, 7L))
        .isEqualTo(new Total(START, END, "1", TEN, 1, ONE, 7L, null, null, false));
    assertThat(new Total(START, END, "1", TEN, 1, ONE, 7L, "Soho"))
        .isEqualTo(new Total(START, END, "1", TEN, 1, ONE, 7L, "Soho", null, false));
  }

  @Test
  void aDeadLetterStandsForItsWholeRecord() {
    Sale sale = new Sale(START, "1", "tea", ONE, TEN);
    Rejection why = new Rejection(Rejection.Reason.NOT_JSON, "junk");
    byte[] value = {'x'};

    assertThat(new LateSale(2, 5, sale, List.of(new Window(START, END))).place())
        .isEqualTo(new Place(2, 5, 0));
    assertThat(RejectedRecord.of(2, 5, why, value))
        .isEqualTo(RejectedRecord.of(new Place(2, 5, 0), why, new Item(0, why, value, true)))
        .isEqualTo(new RejectedRecord(2, 5, why.reason(), "junk", "x", "eA==", 1, null));
  }

  @Test
  void aRunHasNoMappingAndNoRetractions() {
    Duration minute = Duration.ofMinutes(1);

    assertThat(
            new Settings(minute, minute, minute, minute, OutputMode.UPDATE, ZoneOffset.UTC)
                .mapping())
        .isEqualTo(FieldMapping.NONE);
    assertThat(new Counts(6, 3, 2, 1)).isEqualTo(new Counts(6, 3, 2, 1, 0));
  }

  @Test
  void theDashboardHasNoDaysAndNoChosenCurrency() {
    assertThat(new Recent(null, List.of(), null, false, List.of(), List.of()).days())
        .isEqualTo(new Recent.Days(List.of(), null));
    assertThat(new Choice(5, "1", "so", true)).isEqualTo(new Choice(5, "1", "so", true, null));
  }

  @Test
  void aFileHasNoCurrencyAndNoFilters() {
    Choices choices = new Choices(Map.of(), "1", null);

    assertThat(new Hints(choices, ZoneOffset.UTC, null, null, null, null, "May"))
        .isEqualTo(
            new Hints(
                choices,
                ZoneOffset.UTC,
                null,
                null,
                null,
                null,
                "May",
                null,
                List.of(),
                List.of()));
  }
}
