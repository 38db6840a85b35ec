package dev.shopwindow.consumer.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Sum;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class CurrencySumTest {
  @Test
  void isPrintedAsOneFlatObjectWithTheDecimalsOfItsCurrency() {
    assertThat(Json.write(euros("2.5").plus(euros("10"))))
        .isEqualTo("{\"totalCost\":12.50,\"count\":2,\"units\":2,\"currency\":\"EUR\"}");
  }

  @Test
  void equalsTheSameMoneyWithMoreZeros() {
    assertThat(euros("2.5000")).isEqualTo(euros("2.5")).isNotEqualTo(euros("2.5001"));
  }

  private static CurrencySum euros(String money) {
    return new CurrencySum(new Sum(new BigDecimal(money), 1, BigDecimal.ONE), "EUR");
  }
}
