package dev.shopwindow.consumer.store.internal.guard;

import static dev.shopwindow.consumer.Fixtures.run;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The run has published five totals, two late sales and one rejected record. */
class ResultGuardsTest {
  private static final Topics TOPICS = new Topics("sales");
  private static final Counts COUNTS = new Counts(10, 7, 2, 1, 0);

  private final Map<String, Long> starts = new HashMap<>();
  private final Map<String, Long> ends =
      new HashMap<>(Map.of("sales_totals", 5L, "sales_late", 2L, "sales_rejected", 1L));
  private final List<String> notices = new ArrayList<>();
  private final ResultGuards guards =
      new ResultGuards(
          TOPICS, topic -> offsetsOf(starts, topic), topic -> offsetsOf(ends, topic), notices::add);

  @Test
  void acceptsTopicsThatHoldAllThatWasPublished() {
    guards.requireNewest(published(OutputMode.UPDATE, Map.of(0, 5L)));

    assertThat(guards.requireOldest(Map.of(), COUNTS, TOPICS.outputs())).isEmpty();
    assertThat(notices).isEmpty();
  }

  @Test
  void refusesATotalsTopicThatHasLostItsNewestTotal() {
    ends.put("sales_totals", 4L);

    assertThatThrownBy(() -> guards.requireNewest(published(OutputMode.UPDATE, Map.of(0, 5L))))
        .hasMessageContainingAll("sales_totals has fewer records", "shopwindow reset");
  }

  @Test
  void refusesALateTopicWithFewerRecordsThanThereWereLateSales() {
    ends.put("sales_late", 1L);

    assertThatThrownBy(() -> guards.requireNewest(published(OutputMode.UPDATE, Map.of(0, 5L))))
        .hasMessageStartingWith("sales_late has fewer records");
  }

  @Test
  void allowsCountedSalesWithNoTotalsOnlyInAppendMode() {
    ends.put("sales_totals", 0L);

    guards.requireNewest(published(OutputMode.APPEND, Map.of()));
    assertThatThrownBy(() -> guards.requireNewest(published(OutputMode.UPDATE, Map.of())))
        .hasMessageStartingWith("sales_totals has fewer records");
  }

  @Test
  void refusesTheLossOfOldRecordsThatKafkaWasSetToKeep() {
    starts.put("sales_late", 1L);

    assertThatThrownBy(() -> guards.requireOldest(Map.of(), COUNTS, TOPICS.outputs()))
        .hasMessageContainingAll("deleted records of sales_late", "must stay compact");
  }

  @Test
  void onlyWarnsOfALossThatTheUserWasToldOfAndDoesSoAtEveryLaterStart() {
    starts.put("sales_late", 1L);

    var began = guards.requireOldest(Map.of(), COUNTS, List.of());
    assertThat(began).isEqualTo(Map.of("sales_late", Map.of(0, 1L)));
    assertThat(guards.requireOldest(began, COUNTS, TOPICS.outputs())).isEqualTo(began);

    assertThat(notices).hasSize(2).allMatch(notice -> notice.contains("records of sales_late"));
  }

  @Test
  void ignoresRecordsThatWereDeletedBeforeTheRunBegan() {
    starts.put("sales_late", 100L);
    ends.put("sales_late", 102L);
    var began = Map.of("sales_late", Map.of(0, 100L));

    assertThat(guards.requireOldest(began, COUNTS, TOPICS.outputs())).isEqualTo(began);
    assertThat(notices).isEmpty();
  }

  private static Offsets offsetsOf(Map<String, Long> offsets, String topic) {
    return new Offsets(Map.of(0, offsets.getOrDefault(topic, 0L)));
  }

  private static Progress published(OutputMode mode, Map<Integer, Long> totalsEnd) {
    return new Progress(
        run(settings(1, 1, mode)),
        0,
        Map.of(0, 10L),
        null,
        0,
        COUNTS,
        COUNTS,
        List.of(),
        totalsEnd);
  }
}
