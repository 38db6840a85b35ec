package dev.shopwindow.bench.sales;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class TotalsTest {
  private static final Instant NINE = Instant.parse("2025-03-26T09:00:00Z");

  private final Totals known = totalOfShop(1, 1_000, 2);

  @Test
  void acceptsTheNewestOfSeveralTotals() {
    Totals published = totalOfShop(1, 400, 1);
    published.replace(new Totals.Key(NINE, 1), new Totals.Sum(1_000, 2));

    published.requireEqualTo(known, "A peer");
  }

  @Test
  void takesATotalThatLostAllItsSalesForAbsent() {
    Totals published = totalOfShop(1, 1_000, 2).plus(totalOfShop(2, 400, 1));
    published.replace(new Totals.Key(NINE, 2), Totals.Sum.NOTHING);

    published.requireEqualTo(known, "A peer");
  }

  @Test
  void refusesATotalThatIsACentOff() {
    assertThatThrownBy(() -> totalOfShop(1, 1_001, 2).requireEqualTo(known, "A peer"))
        .hasMessageContaining("A peer got 1 total wrong")
        .hasMessageContaining("is 10.01 from 2 sales, and should be 10.00 from 2 sales");
  }

  @Test
  void refusesTheRightMoneyFromTheWrongNumberOfSales() {
    assertThatThrownBy(() -> totalOfShop(1, 1_000, 3).requireEqualTo(known, "A peer"))
        .hasMessageContaining("from 3 sales");
  }

  @Test
  void refusesAMissingTotalAndOneTooMany() {
    assertThatThrownBy(() -> totalOfShop(2, 1_000, 2).requireEqualTo(known, "A peer"))
        .hasMessageContainingAll("is absent", "should be absent");
  }

  private static Totals totalOfShop(int shop, long cents, long count) {
    Totals totals = new Totals();
    totals.replace(new Totals.Key(NINE, shop), new Totals.Sum(cents, count));
    return totals;
  }
}
