package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.acl.AclOperation;
import org.jspecify.annotations.Nullable;

/** A right on a topic, as Kafka's ACLs name it. */
public enum Right {
  DESCRIBE("Describe"),
  READ("Read"),
  WRITE("Write"),
  DELETE("Delete");

  private final String label;

  Right(String label) {
    this.label = label;
  }

  /** Before a job: names all that it lacks, which it would otherwise meet one by one, and late. */
  public static void requireToConsume(Cluster cluster) {
    Map<String, Set<Right>> needed = onEach(cluster.topics().outputs(), READ, WRITE);
    needed.put(cluster.topics().input(), Set.of(READ));
    require(cluster, needed);
  }

  /** Whether a topic exists, and this client has these rights on it. */
  public static boolean areGranted(Cluster cluster, String topic, Right... rights) {
    try {
      require(cluster, List.of(topic), rights);
      return cluster.topicId(topic).isPresent();
    } catch (Failure refusal) {
      if (Cluster.isAway(refusal)) {
        throw refusal;
      }
      return false;
    }
  }

  /** Topics that do not exist pass. */
  public static void require(Cluster cluster, Collection<String> topics, Right... rights) {
    require(cluster, onEach(topics, rights));
  }

  private static void require(Cluster cluster, Map<String, Set<Right>> needed) {
    Map<String, Set<Right>> missing = new HashMap<>();
    cluster
        .known
        .describe(needed.keySet())
        .forEach(
            (topic, description) -> {
              for (Right right : needed.getOrDefault(topic, Set.of())) {
                if (right.isMissingFrom(description.authorizedOperations())) {
                  missing.computeIfAbsent(topic, unused -> new HashSet<>()).add(right);
                }
              }
            });
    if (!missing.isEmpty()) {
      throw Failure.of(lacking(missing));
    }
  }

  /**
   * The topic has just been described, so a list without that right is one that Kafka left blank.
   */
  private boolean isMissingFrom(@Nullable Set<AclOperation> granted) {
    return granted != null
        && granted.contains(AclOperation.DESCRIBE)
        && !granted.contains(AclOperation.valueOf(name()));
  }

  static Map<String, Set<Right>> onEach(Collection<String> topics, Right... rights) {
    Map<String, Set<Right>> each = new HashMap<>();
    topics.forEach(topic -> each.put(topic, Set.of(rights)));
    return each;
  }

  static String lacking(Map<String, Set<Right>> missing) {
    StringBuilder lines = new StringBuilder();
    new TreeMap<>(missing)
        .forEach(
            (topic, rights) -> {
              List<String> labels = rights.stream().sorted().map(right -> right.label).toList();
              lines.append("  %s on %s%n".formatted(String.join(" and ", labels), topic));
            });
    return """
        Kafka denies this client rights that it needs:
        %sAsk Kafka's administrator for them, or give another --kafka-config or --topic."""
        .formatted(lines);
  }
}
