package dev.shopwindow.common.kafka.internal;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicAdmin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The settings of the input topic under which Kafka can drop sales that no one has counted. */
public record InputSettings(String topic, Map<String, String> settings) {
  private static final Duration LEAST_RETENTION = Duration.ofHours(1);

  /** No settings if this client may not see them. */
  public static InputSettings of(Cluster cluster) {
    String topic = cluster.topics().input();
    return new InputSettings(topic, new TopicAdmin(cluster).settingsOf(topic).orElse(Map.of()));
  }

  public boolean isCompacted() {
    return settings.getOrDefault("cleanup.policy", "").contains("compact");
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (isCompacted()) {
      warnings.add(
          warning(
              "is compacted, so Kafka will drop all but the last record of each Kafka key",
              "cleanup.policy=delete, unless that key names a sale, as with --field key=@key"));
    }
    long millis = limit("retention.ms");
    if (millis >= 0 && millis < LEAST_RETENTION.toMillis()) {
      warnings.add(
          warning(
              "has retention.ms=" + millis + ", so a short stop of the consumer loses sales",
              "a longer one, or give --retention"));
    }
    long bytes = limit("retention.bytes");
    if (bytes >= 0) {
      warnings.add(
          warning(
              "has retention.bytes=" + bytes + ", so a larger backlog loses sales",
              "retention.bytes=-1"));
    }
    if (Boolean.parseBoolean(settings.get("unclean.leader.election.enable"))) {
      warnings.add(
          warning(
              "has unclean.leader.election.enable=true, so a broker's failure can lose confirmed sales",
              "false"));
    }
    return warnings;
  }

  private long limit(String name) {
    String value = settings.getOrDefault(name, "");
    return value.matches("\\d{1,18}") ? Long.parseLong(value) : -1;
  }

  private String warning(String finding, String wish) {
    return "%s %s.%nAsk Kafka's administrator for %s.".formatted(topic, finding, wish);
  }
}
