package dev.shopwindow.common.kafka;

import dev.shopwindow.common.kafka.internal.InputSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/**
 * Creates the topics, with the same settings whoever starts first.
 *
 * @param retention of the input topic; if absent, an existing topic keeps its own
 */
public record TopicSetup(int partitions, @Nullable Duration retention) {
  public static final Duration DEFAULT_RETENTION = Duration.ofDays(30);
  private static final String HOUR = millis(Duration.ofHours(1));
  private static final String POLICY = TopicConfig.CLEANUP_POLICY_CONFIG;
  private static final String RETENTION = TopicConfig.RETENTION_MS_CONFIG;
  private static final String UNLIMITED = "-1";

  /** Leaves an input that exists as it is, and says whether there was none. */
  public boolean createInput(Cluster cluster) {
    String kept = millis(Objects.requireNonNullElse(retention, DEFAULT_RETENTION));
    var plan = new TopicPlan(cluster.topics().input(), partitions, Map.of(RETENTION, kept));
    return new TopicAdmin(cluster).create(List.of(plan), outputs(cluster));
  }

  /**
   * Creates the input, or else sets its retention, which can delete sales: so check all else first.
   */
  public void prepareInput(Cluster cluster) {
    if (createInput(cluster)) {
      return;
    }
    Map<String, String> settings = new HashMap<>(InputSettings.of(cluster).settings());
    String topic = cluster.topics().input();
    if (retention != null && !millis(retention).equals(settings.get(RETENTION))) {
      String kept = millis(retention);
      Optional<String> refusal =
          new TopicAdmin(cluster).refusalToChange(topic, Map.of(RETENTION, kept));
      if (refusal.isEmpty()) {
        settings.put(RETENTION, kept);
      } else {
        cluster.sayOnce(
            """
            --retention has no effect: Kafka does not let this client change %s. (%s)
            Leave it out, and ask Kafka's administrator for %s=%s."""
                .formatted(topic, refusal.get(), RETENTION, kept));
      }
    }
    new InputSettings(topic, settings).warnings().forEach(cluster::sayOnce);
  }

  public static void createOutputs(Cluster cluster) {
    new TopicAdmin(cluster).create(outputs(cluster));
  }

  /**
   * For an output topic that an administrator or a curious reader made, with Kafka's defaults.
   *
   * @deprecated Use {@link #protectOutputs}, which also says which topics are protected.
   */
  @Deprecated
  public static void mendOutputs(Cluster cluster) {
    var unused = protectOutputs(cluster);
  }

  /**
   * Sets the retention of output topics that were made with Kafka's defaults, and returns those
   * that are now known to keep their records for good.
   */
  public static List<String> protectOutputs(Cluster cluster) {
    return protect(cluster, outputs(cluster));
  }

  static List<String> protect(Cluster cluster, List<TopicPlan> plans) {
    TopicAdmin admin = new TopicAdmin(cluster);
    List<String> kept = new ArrayList<>();
    List<String> expiring = new ArrayList<>();
    for (TopicPlan plan : plans) {
      Optional<Map<String, String>> settings = admin.settingsOf(plan.name());
      if (settings.isPresent()
          && !settings.get().entrySet().containsAll(plan.settings().entrySet())
          && !admin.change(plan.name(), plan.settings())
          && expires(settings.get())
          && !admin.change(plan.name(), plan.needed())) {
        expiring.add(plan.name());
      } else if (settings.isPresent()) {
        kept.add(plan.name());
      }
    }
    if (!expiring.isEmpty()) {
      cluster.sayOnce(
          """
          Kafka will delete old results from %s, and does not let this client change that.
          Ask Kafka's administrator for %s=compact on each."""
              .formatted(String.join(", ", expiring), POLICY));
    }
    return kept;
  }

  public static void deleteOutputs(Cluster cluster) {
    new TopicAdmin(cluster).delete(cluster.topics().outputs());
  }

  // Compaction alone, so nothing expires. Its lag keeps old totals long enough for an audit to
  // read them as of one batch while newer ones arrive.
  static TopicPlan planOfOutput(String topic) {
    Map<String, String> needed = Map.of(POLICY, TopicConfig.CLEANUP_POLICY_COMPACT);
    Map<String, String> wished =
        Map.of(RETENTION, UNLIMITED, "min.compaction.lag.ms", HOUR, "segment.ms", HOUR);
    return new TopicPlan(topic, 1, needed, wished);
  }

  private static List<TopicPlan> outputs(Cluster cluster) {
    return cluster.topics().outputs().stream().map(TopicSetup::planOfOutput).toList();
  }

  private static boolean expires(Map<String, String> settings) {
    return settings.getOrDefault(POLICY, "").contains(TopicConfig.CLEANUP_POLICY_DELETE)
        && !Stream.of(RETENTION, TopicConfig.RETENTION_BYTES_CONFIG)
            .allMatch(limit -> settings.getOrDefault(limit, UNLIMITED).equals(UNLIMITED));
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
