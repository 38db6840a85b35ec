package dev.shopwindow.common.kafka;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;

/**
 * Creates the topics, with the same settings whoever starts first.
 *
 * @param retention of the input topic; if absent, an existing topic keeps its own
 */
public record TopicSetup(int partitions, @Nullable Duration retention) {
  public static final Duration DEFAULT_RETENTION = Duration.ofDays(30);
  private static final Duration TIME_TO_APPEAR = Duration.ofSeconds(30);
  private static final String HOUR = millis(Duration.ofHours(1));

  // Compaction alone, so nothing expires. Its lag keeps old totals long enough for an audit to
  // read them as of one batch while newer ones arrive.
  private static final Map<String, String> KEPT_FOR_GOOD =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.RETENTION_MS_CONFIG,
          "-1",
          TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG,
          HOUR,
          TopicConfig.SEGMENT_MS_CONFIG,
          HOUR);

  public void prepareInput(Cluster cluster) {
    String topic = cluster.topics().input();
    Map<String, String> kept =
        Map.of(
            TopicConfig.RETENTION_MS_CONFIG,
            millis(Objects.requireNonNullElse(retention, DEFAULT_RETENTION)));
    if (!create(cluster, topic, partitions, kept) && retention != null) {
      enforce(cluster, topic, kept);
    }
  }

  public static void createOutputs(Cluster cluster) {
    cluster.topics().outputs().forEach(topic -> create(cluster, topic, 1, KEPT_FOR_GOOD));
  }

  /** For an output topic that a curious reader made Kafka create, with its defaults. */
  public static void mendOutputs(Cluster cluster) {
    cluster.topics().outputs().forEach(topic -> enforce(cluster, topic, KEPT_FOR_GOOD));
  }

  public static void deleteOutputs(Cluster cluster) {
    for (String topic : cluster.topics().outputs()) {
      if (cluster.topicId(topic).isPresent()) {
        Cluster.join(cluster.admin().deleteTopics(List.of(topic)).all());
        awaitUntil(() -> cluster.topicId(topic).isEmpty(), "delete " + topic);
      }
    }
  }

  /** Creates a topic unless it exists, and says whether it did. */
  private static boolean create(
      Cluster cluster, String topic, int partitions, Map<String, String> settings) {
    if (cluster.topicId(topic).isPresent()) {
      return false;
    }
    Map<String, String> all = new HashMap<>(settings);
    // With the sender's timestamp, retention would delete a replay of old sales at once.
    all.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
    var request = new NewTopic(topic, Optional.of(partitions), Optional.empty()).configs(all);
    boolean created = true;
    try {
      Cluster.join(cluster.admin().createTopics(List.of(request)).all());
    } catch (Failure e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
      created = false;
    }
    awaitUntil(() -> !cluster.endOffsets(topic).isEmpty(), "create " + topic);
    return created;
  }

  private static void enforce(Cluster cluster, String topic, Map<String, String> settings) {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    var current =
        requireNonNull(
            Cluster.join(cluster.admin().describeConfigs(List.of(resource)).all()).get(resource));
    List<AlterConfigOp> changes = new ArrayList<>();
    settings.forEach(
        (name, value) -> {
          ConfigEntry entry = current.get(name);
          if (entry == null || !value.equals(entry.value())) {
            changes.add(new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET));
          }
        });
    if (!changes.isEmpty()) {
      Cluster.join(cluster.admin().incrementalAlterConfigs(Map.of(resource, changes)).all());
    }
  }

  /** Brokers learn of a change a moment after the controller has confirmed it. */
  private static void awaitUntil(BooleanSupplier done, String what) {
    Instant deadline = Instant.now().plus(TIME_TO_APPEAR);
    StopSignal interrupted = new StopSignal();
    while (!done.getAsBoolean()) {
      if (Instant.now().isAfter(deadline) || interrupted.await(Duration.ofMillis(20))) {
        throw Failure.of("Kafka did not " + what + " in time. Check its log, and try again.");
      }
    }
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
