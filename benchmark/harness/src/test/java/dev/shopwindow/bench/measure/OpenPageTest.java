package dev.shopwindow.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shopwindow.bench.sales.Sales;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OpenPageTest {
  @Test
  void timesEachSaleFromWhenItWasDueUntilTheFirstEventThatIsPastIt() {
    // Four sales of one shop are due a second apart, and land on partition 1 from offset 10 on.
    Sales sales = new Sales(4, 0, Duration.ofSeconds(4), 1);
    OpenPage page = new OpenPage(sales, 1, Map.of(0, 7L, 1, 10L), 0);

    page.record(Map.of(0, 7L, 1, 12L), Duration.ofMillis(1_100));
    page.record(Map.of(0, 7L, 1, 12L), Duration.ofMillis(2_100));
    assertThat(page.hasShownAll()).isFalse();
    page.record(Map.of(0, 7L, 1, 14L), Duration.ofMillis(3_050));

    assertThat(page.hasShownAll()).isTrue();
    assertThat(page.percentile(50)).isCloseTo(100, within(1.0));
    assertThat(page.percentile(99)).isCloseTo(1_050, within(1.0));
  }
}
