package dev.shopwindow.bench.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CoresTest {
  @Test
  void readsRangesAndSingleCores() {
    assertThat(Cores.parse("0-2,5,10-11")).containsExactly(0, 1, 2, 5, 10, 11);
  }
}
