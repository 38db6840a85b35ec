package dev.shopwindow.common.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.NeedsRestart;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;

class NeedsRestartTest {
  @Test
  void countsAsAnAbsenceOfKafkaHoweverItIsWrapped() {
    var restart = new NeedsRestart("it has dropped the transaction");
    Failure failure = Cluster.explain(new IllegalStateException(restart)).orElseThrow();

    assertThat(Cluster.isAway(failure)).isTrue();
    assertThat(failure).hasMessageStartingWith("Kafka stopped answering: it has dropped the");
    assertThat(failure.exitStatus()).isEqualTo(1);
  }

  @Test
  void isNotAssumedForOtherErrorsOfKafka() {
    assertThat(Cluster.isAway(new KafkaException("refused"))).isFalse();
  }
}
