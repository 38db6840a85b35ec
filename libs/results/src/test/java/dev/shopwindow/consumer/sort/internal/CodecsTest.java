package dev.shopwindow.consumer.sort.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class CodecsTest {
  private static final BigDecimal HUGE = new BigDecimal("-123456789012345678901234567890.1234");
  private static final BigDecimal ONE = BigDecimal.ONE;

  @Test
  void keepsEveryPartOfATotal() {
    Instant start = Instant.parse("2019-03-26T09:00:00.5Z");
    Instant end = start.plusSeconds(60);

    assertComesBack(
        Codecs.TOTAL,
        List.of(
            new Total(start, end, "Köln|7", HUGE, -1, BigDecimal.TEN, 19L, "", "JPY", true),
            new Total(start, end, "1", ONE, 1, HUGE, null, null, null, false)));
  }

  @Test
  void keepsEveryPartOfADay() {
    LocalDate day = LocalDate.of(1969, 1, 1);
    var calendar = new BusinessCalendar(ZoneId.of("Europe/Berlin"), LocalTime.of(4, 30));

    assertComesBack(
        Codecs.DAY,
        List.of(
            new DayTotal(day, "7", "KWD", HUGE, 2, ONE, "Harbour Street", calendar, 0L, "run"),
            new DayTotal(day, "1", null, ONE, 1, HUGE, null, null, null, null)));
  }

  @Test
  void keepsAnyText() {
    assertComesBack(Codecs.ROW, List.of(List.of("", "\0\ud800", "€".repeat(60_000)), List.of()));
  }

  private static <T> void assertComesBack(Codec<T> codec, List<T> values) {
    List<T> read = new ArrayList<>();
    try (Scratch scratch = new Scratch()) {
      var withNoMemory =
          new ExternalSort<>(scratch, codec, Comparator.comparingInt(unused -> 0), 0);
      values.forEach(withNoMemory::add);
      withNoMemory.forEach(read::add);
    }
    assertThat(read).isEqualTo(values);
    assertThat(read.get(0)).isNotSameAs(values.get(0));
  }
}
