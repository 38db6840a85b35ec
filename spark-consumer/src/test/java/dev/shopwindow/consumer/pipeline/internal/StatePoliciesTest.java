package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.store.internal.checkpoint.ScriptedCheckpoint;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StatePoliciesTest {
  private final ScriptedCheckpoint checkpoint = new ScriptedCheckpoint();

  @Test
  void givesARepeatedBatchThePolicyOfItsFirstAttempt() {
    StatePolicies before = new StatePolicies(checkpoint.log(), () -> startingAt(0));
    checkpoint.plan(at("08:55"), 10);
    before.of(0);

    StatePolicies after = new StatePolicies(checkpoint.log(), () -> startingAt(4));

    assertThat(after.of(0)).isEqualTo(startingAt(0));
    assertThat(after.of(1)).isEqualTo(startingAt(4));
  }

  @Test
  void refusesTheLossOfThePolicyOnlyWhereABatchIsToBeRetried() {
    checkpoint.plan(at("08:55"), 10);
    checkpoint.files.put("ids-and-days/0/0/1.changelog", "");
    assertThatThrownBy(() -> new StatePolicies(checkpoint.log(), () -> startingAt(4)))
        .hasMessageContaining("policy.json is missing or damaged");

    checkpoint.commit(at("08:55"));
    assertThat(new StatePolicies(checkpoint.log(), () -> startingAt(4)).of(1))
        .isEqualTo(startingAt(4));
  }

  private static StatePolicy startingAt(int hour) {
    return new StatePolicy(
        Duration.ofDays(7),
        new ShopCalendars(new BusinessCalendar(ZoneOffset.UTC, LocalTime.of(hour, 0)), Map.of()));
  }
}
