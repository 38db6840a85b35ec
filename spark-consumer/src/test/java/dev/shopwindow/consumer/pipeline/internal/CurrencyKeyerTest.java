package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.consumer.legacy.internal.Backfill;
import dev.shopwindow.consumer.shard.internal.MemoryStore;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.Series;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CurrencyKeyerTest {
  private final MemoryStore store = new MemoryStore();

  @Test
  void givesThePlainKeysToAShopsFirstCurrencyForGood() {
    assertThat(keysOf("EUR", "JPY"))
        .containsExactly("\uFFFFEUR0|1", "\uFFFFJPY" + Series.NEVER.getEpochSecond() + "|1");
    assertThat(keysOf("JPY", "EUR"))
        .containsExactly("\uFFFFJPY" + Series.NEVER.getEpochSecond() + "|1", "\uFFFFEUR0|1");
  }

  @Test
  void continuesAWindowOfFormat1InTheCurrencyThatItsRecordsNamed() {
    assertThat(continuesTheWindow(Map.of("1", "JPY"), "EUR", "JPY")).containsExactly(false, true);
  }

  @Test
  void continuesItInTheShopsFirstCurrencyIfTheyNamedNone() {
    assertThat(continuesTheWindow(Map.of(), "EUR", "JPY")).containsExactly(true, false);
  }

  private List<Boolean> continuesTheWindow(Map<String, String> named, String... currencies) {
    new Backfill(List.of(), Map.of("1", at("09:01")), named).writeTo(store);
    return Lists.transform(keysOf(currencies), "1"::equals);
  }

  private List<String> keysOf(String... currencies) {
    Sum one = new Sum(BigDecimal.ONE, 1, BigDecimal.ONE);
    List<PartialSum> sums =
        Stream.of(currencies).map(each -> new PartialSum(at("09:00:30"), "1", each, one)).toList();
    return Lists.transform(
        Contexts.outputOf(new CurrencyKeyer(), Contexts.onShard(store), sums),
        row -> row.getString(1));
  }
}
