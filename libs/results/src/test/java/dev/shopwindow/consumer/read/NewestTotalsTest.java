package dev.shopwindow.consumer.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.producer.file.input.Scratch;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NewestTotalsTest {
  private static final Instant NINE = Instant.parse("2019-03-26T09:00:00Z");

  @AutoClose private final Scratch scratch = new Scratch();
  private final List<String> warnings = new ArrayList<>();
  private final NewestTotals newest = new NewestTotals(scratch, "totals", warnings::add);

  @Test
  void aTombstoneRemovesOnlyItsOwnKey() {
    List<Total> kept = List.of(total("2", 1).in("EUR", false), total("10", 1).in("GBP", true));
    List<Total> removed =
        List.of(
            total("2", 1).in("GBP", true),
            total("2", 1).in(null, true),
            total("10", 1),
            total("a|b/c\n|", 1));
    removed.forEach(total -> newest.add(total, 0));
    kept.forEach(total -> newest.add(total, 0));

    removed.forEach(total -> newest.remove(total.key(), 0));
    newest.remove("2|no/time", 0);
    newest.remove(kept.get(0).key().replace("Z", ".000Z"), 0);

    assertThat(all()).isEqualTo(kept.stream().map(Total::withoutBatch).toList());
  }

  @Test
  void aKeyBeginsAnewAfterItsTombstone() {
    newest.add(total("1", 5), 0);
    newest.remove(total("1", 5).key(), 0);
    newest.add(total("1", 3), 0);

    assertThat(all()).containsExactly(total("1", 3).withoutBatch());
    assertThat(warnings).isEmpty();
  }

  private List<Total> all() {
    List<Total> all = new ArrayList<>();
    newest.forEach(all::add);
    return all;
  }

  private static Total total(String shop, long batch) {
    BigDecimal money = BigDecimal.valueOf(batch);
    return new Total(
        NINE, NINE.plusSeconds(60), shop, money, 1, BigDecimal.ONE, batch, null, null, false);
  }
}
