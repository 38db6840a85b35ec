package dev.shopwindow.consumer.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.text.Printable;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where a new run starts: earliest, latest, or Spark's JSON, such as {"topic":{"0":23,"1":-2}}. */
public final class StartingOffsets {
  private static final long LATEST = -1;
  private static final long EARLIEST = -2;

  private final Map<Integer, Long> chosen;
  private final @Nullable Long everywhere;

  private StartingOffsets(Map<Integer, Long> chosen, @Nullable Long everywhere) {
    this.chosen = chosen;
    this.everywhere = everywhere;
  }

  public static StartingOffsets parse(String text, String topic) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "earliest" -> new StartingOffsets(Map.of(), EARLIEST);
      case "latest" -> new StartingOffsets(Map.of(), LATEST);
      default -> new StartingOffsets(parseJson(text, topic), null);
    };
  }

  private static Map<Integer, Long> parseJson(String text, String topic) {
    Failure wrong =
        Failure.usage(
            """
            --starting-offsets %s is not earliest, latest, or JSON such as {"%s":{"0":23,"1":-2}}.
            In the JSON, -2 stands for earliest and -1 for latest."""
                .formatted(Printable.quoted(text), topic));
    JsonNode partitions =
        Json.read(text.getBytes(UTF_8), JsonNode.class)
            .filter(json -> json.size() == 1 && json.path(topic).isObject())
            .orElseThrow(() -> wrong)
            .get(topic);
    Map<Integer, Long> chosen = new TreeMap<>();
    for (var partition : partitions.properties()) {
      JsonNode offset = partition.getValue();
      if (!partition.getKey().matches("\\d{1,9}")
          || !(offset.isInt() || offset.isLong())
          || offset.asLong() < EARLIEST) {
        throw wrong;
      }
      chosen.put(Integer.valueOf(partition.getKey()), offset.asLong());
    }
    return chosen;
  }

  /** The same choice for a recount, in which "latest" would leave nothing to count. */
  StartingOffsets forRecount() {
    return Objects.equals(everywhere, LATEST) ? new StartingOffsets(Map.of(), EARLIEST) : this;
  }

  /** The offsets as numbers, so that the run can say where it began. */
  Map<Integer, Long> resolve(Cluster cluster) {
    String topic = cluster.topics().input();
    Map<Integer, Long> starts = cluster.startOffsets(topic);
    Map<Integer, Long> ends = cluster.endOffsets(topic);
    if (everywhere != null) {
      return everywhere == LATEST ? ends : starts;
    }
    if (!chosen.keySet().equals(starts.keySet())) {
      throw Failure.usage(
          "--starting-offsets names the partitions %s, and %s has %s. Name each of them."
              .formatted(chosen.keySet(), topic, starts.keySet()));
    }
    Map<Integer, Long> resolved = new TreeMap<>();
    chosen.forEach(
        (partition, wanted) -> {
          long start = starts.getOrDefault(partition, 0L);
          long end = ends.getOrDefault(partition, 0L);
          long offset = wanted == EARLIEST ? start : wanted == LATEST ? end : wanted;
          if (offset < start || offset > end) {
            throw Failure.usage(
                "--starting-offsets gives %d for partition %d. Give an offset from %d to %d."
                    .formatted(offset, partition, start, end));
          }
          resolved.put(partition, offset);
        });
    return resolved;
  }
}
