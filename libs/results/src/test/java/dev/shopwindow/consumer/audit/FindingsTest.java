package dev.shopwindow.consumer.audit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FindingsTest {
  @Test
  void countsTheDifferencesThatItHasNoRoomToName() {
    Findings findings = new Findings();

    for (int total = 1; total <= 52_000; total++) {
      findings.difference("Total " + total + " is missing.");
    }

    assertThat(findings.differences())
        .hasSize(50_001)
        .endsWith("Total 50000 is missing.", "... and 2,000 more differences.");
  }
}
