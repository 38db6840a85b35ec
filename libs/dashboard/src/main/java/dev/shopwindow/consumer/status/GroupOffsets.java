package dev.shopwindow.consumer.status;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.common.command.internal.Monotonic;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.text.Printable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Measures the job's lag, and commits its offsets to a consumer group so that Kafka's tools can
 * too. The checkpoint alone says where to resume, so no batch waits for this, and a failure stops
 * nothing.
 */
public final class GroupOffsets implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);
  private static final int TIMEOUT_MS = 3_000;

  /** Kafka forgets the offsets of a group without members, by default after a week. */
  private static final Duration RENEW_AFTER = Duration.ofMinutes(10);

  private final Cluster cluster;
  private final String group;
  private final JobStatus status;
  private final Consumer<String> warnings;
  private final Ticker ticker;
  private @Nullable Admin admin;
  private Offsets committed = Offsets.NONE;
  private Instant committedAt = Instant.MIN;
  private boolean warned;
  private boolean closed;

  public GroupOffsets(Cluster cluster, String group, JobStatus status, Consumer<String> warnings) {
    this.cluster = cluster;
    this.group = group;
    this.status = status;
    this.warnings = warnings;
    this.ticker = new Ticker("group-offsets", POLL_INTERVAL, this::updateLagAndCommit);
  }

  private void updateLagAndCommit() {
    try {
      if (status.vitals().progress() == null) {
        new TopicReader(cluster).lastProgress().ifPresent(status::resumedAfter);
      }
      Offsets end = Offsets.latest(cluster, cluster.topics().input());
      status.lagIs(Math.max(0, end.minus(position())));
    } catch (Failure | KafkaException | StopSignal.Stopped toldByTheJobItself) {
      return;
    }
    commit();
  }

  private Offsets position() {
    Vitals vitals = status.vitals();
    Progress progress = vitals.progress();
    return progress == null
        ? Offsets.startOf(requireNonNull(vitals.run()))
        : Offsets.endOf(progress);
  }

  private synchronized void commit() {
    Offsets position = position();
    boolean due =
        !position.equals(committed) || Monotonic.now().isAfter(committedAt.plus(RENEW_AFTER));
    if (closed || !due) {
      return;
    }
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    for (int partition : position.partitions()) {
      var where = new TopicPartition(cluster.topics().input(), partition);
      offsets.put(where, new OffsetAndMetadata(position.at(partition)));
    }
    try {
      if (admin == null) {
        admin = cluster.connection().newAdmin();
      }
      var options = new AlterConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MS);
      admin.alterConsumerGroupOffsets(group, offsets, options).all().get();
      committed = position;
      committedAt = Monotonic.now();
    } catch (ExecutionException | KafkaException e) {
      warnOnce(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void warnOnce(Exception cause) {
    if (!warned && !Cluster.isAway(cause)) {
      warned = true;
      warnings.accept(
          """
          Cannot commit offsets to the group %s: %s
          The totals are not affected. For Kafka's tools to show the lag, give a --consumer-group \
          that has no members and that this client may use."""
              .formatted(Printable.quoted(group), Causes.describe(cause)));
    }
  }

  /** Commits the last batch too, unless that would mean waiting for an absent Kafka. */
  @Override
  public synchronized void close() {
    ticker.close();
    Vitals vitals = status.vitals();
    if (vitals.kafkaAnswers() && vitals.progress() != null) {
      commit();
    }
    closed = true;
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }
}
