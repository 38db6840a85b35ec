package dev.shopwindow.consumer.store.internal.guard;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.command.internal.NeedsRestart;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.StoredState.StoredRun;
import dev.shopwindow.consumer.store.internal.storage.MemoryStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TopicGuardsTest {
  private static final Topics TOPICS = new Topics("sales");
  private static final StoredRun STORED =
      new StoredRun(3, run(TUMBLING), Map.of("sales_totals", "totals-id"), Map.of());

  private final Map<String, String> ids =
      new HashMap<>(Map.of("sales", "topic-id", "sales_totals", "totals-id"));

  @Test
  void beginsARunOnlyOnEmptyOutputsSoALostDataFolderNeedsAReset() {
    Storage folder = new MemoryStorage();
    TopicGuards.requireNoEarlierRun(folder, TOPICS, topic -> true);

    assertThatThrownBy(
            () ->
                TopicGuards.requireNoEarlierRun(
                    folder, TOPICS, topic -> !topic.equals("sales_totals")))
        .hasMessageContainingAll(
            "sales_totals holds the results of an earlier run", "shopwindow reset");
  }

  @Test
  void refusesAnInputThatWasCreatedAnew() {
    requireSameTopics();
    ids.put("sales", "another-id");

    assertThatThrownBy(this::requireSameTopics).hasMessageStartingWith("The topic sales is not");
  }

  @Test
  void refusesAnOutputThatWasDeleted() {
    ids.remove("sales_totals");

    assertThatThrownBy(this::requireSameTopics)
        .hasMessageStartingWith("The topic sales_totals is not");
  }

  @Test
  void acceptsTopicsOnAKafkaThatGivesNoIds() {
    ids.replaceAll((topic, id) -> TopicIdentity.NO_ID);

    assertThatNoException().isThrownBy(this::requireSameTopics);
  }

  @Test
  void asksForARestartAndNoResetWhenTheDaysTopicIsDeleted() {
    Run run = run(TUMBLING).continued(new Cutover(0, Map.of()), "days-id", Duration.ofDays(7));
    TopicGuards.requireSameDaysTopic(run, TOPICS, topic -> Optional.of("days-id"));

    assertThatThrownBy(
            () -> TopicGuards.requireSameDaysTopic(run, TOPICS, topic -> Optional.empty()))
        .hasCauseInstanceOf(NeedsRestart.class)
        .hasMessageContaining("sales_days was deleted")
        .matches(Cluster::isAway);
  }

  private void requireSameTopics() {
    TopicGuards.requireSameTopics(STORED, topics -> ids);
  }
}
