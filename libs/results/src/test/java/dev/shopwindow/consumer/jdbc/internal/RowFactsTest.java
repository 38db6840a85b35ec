package dev.shopwindow.consumer.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Sum;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowFactsTest {
  @Test
  void comeBackWholeFromATemporaryFile() {
    Instant start = Instant.parse("2019-03-26T09:00:00Z");
    Key window = new Key("7", List.of(start, start.plusSeconds(60)), "EUR");
    Key day = new Key("8", List.of(LocalDate.of(2019, 3, 26)), "XXX");
    var sums = new RowSum(new Sum(new BigDecimal("12.50"), 3, BigDecimal.TEN), BigDecimal.ONE);
    List<RowFacts> facts = List.of(RowFacts.published(window, sums), RowFacts.row(day, sums, true));
    List<RowFacts> read = new ArrayList<>();

    try (Scratch scratch = new Scratch()) {
      var withNoMemory =
          new ExternalSort<>(scratch, RowFacts.CODEC, Comparator.comparingInt(unused -> 0), 0);
      facts.forEach(withNoMemory::add);
      withNoMemory.forEach(read::add);
    }

    assertThat(read).isEqualTo(facts);
  }
}
