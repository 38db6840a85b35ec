package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.internal.WriteRefusal;
import dev.shopwindow.common.streaming.internal.QuerySupervisor;
import dev.shopwindow.consumer.publish.Outbox;
import dev.shopwindow.consumer.status.Vitals;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.streaming.StateOperatorProgress;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryProgress;
import org.jspecify.annotations.Nullable;

/** Stays beside the running query: vouches for its health, and tells of Kafka's absence. */
final class QueryMonitor {
  private static final Duration ASK_KAFKA_EVERY = Duration.ofSeconds(5);
  private static final Duration TIME_FOR_LAST_BATCH = Duration.ofSeconds(10);

  private final QueryRun run;
  private final StreamingQuery query;
  private final TopicMonitor topics;
  private volatile @Nullable Failure refusal;
  private volatile boolean writesRefused;
  private volatile boolean kafkaAway;
  private volatile boolean ended;

  QueryMonitor(QueryRun run, StreamingQuery query, TopicMonitor topics) {
    this.topics = topics;
    this.run = run;
    this.query = query;
  }

  void untilItEnds() throws Exception {
    var supervised =
        new QuerySupervisor.Query(
            query::awaitTermination, () -> query.status().isTriggerActive(), query::stop);
    try (Ticker kafkaTicker = new Ticker("kafka-watch", ASK_KAFKA_EVERY, this::askKafka);
        Ticker topicTicker = new Ticker("topic-watch", ASK_KAFKA_EVERY, this::checkTopics)) {
      new QuerySupervisor(List.of(supervised), run.terminal().stop())
          .supervise(
              this::checkQuery,
              () -> kafkaAway || writesRefused ? Duration.ZERO : TIME_FOR_LAST_BATCH);
    } finally {
      ended = true;
    }
  }

  private void checkQuery() {
    Failure found = refusal;
    if (found != null) {
      throw found;
    }
    run.heartbeat().clock().check();
    run.engine().requireExecutors();
    StreamingQueryProgress last = query.lastProgress();
    if (last != null && last.stateOperators().length > 0) {
      StateOperatorProgress windows = last.stateOperators()[0];
      run.status().stateIs(new Vitals.StateSize(windows.numRowsTotal(), windows.memoryUsedBytes()));
    }
    boolean idle = run.heartbeat().isPausing() || !query.status().isTriggerActive();
    // A new container would not bring Kafka back, so waiting for it is healthy.
    if (kafkaAway || writesRefused || (idle && !run.status().isBatchDue())) {
      run.heartbeat().beat();
    }
  }

  private void askKafka() {
    boolean away = !run.cluster().answers();
    if (!ended) {
      if (away != kafkaAway) {
        run.terminal().say(away ? "Kafka is not answering. Waiting for it." : "Kafka is back.");
      }
      run.status().kafkaAnswers(!away);
    }
    kafkaAway = away;
  }

  private void checkTopics() {
    try {
      if (!kafkaAway) {
        explainSilence();
        topics.checkInput();
        topics.checkOutputs();
      }
    } catch (RuntimeException e) {
      // Whatever else goes wrong with Kafka, the query meets it too.
      refusal = NeedsReset.in(e).orElse(refusal);
    }
  }

  private void explainSilence() {
    if (writesRefused || run.status().vitals().silence().compareTo(ASK_KAFKA_EVERY) > 0) {
      Connection kafka = run.cluster().connection();
      boolean stuck = Outbox.isStuck(kafka, ASK_KAFKA_EVERY);
      Optional<String> cause =
          WriteRefusal.of(kafka, kafka.topics().outputs(), stuck, Optional.empty());
      cause.ifPresent(run.cluster()::sayOnce);
      writesRefused = cause.isPresent();
    }
  }
}
