package dev.shopwindow.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The stages and tasks of one run, from Spark's event log. All times are in milliseconds. */
record EventLog(List<Stage> stages) {
  /** {@code time} is from its launch to its end, and {@code cpuTime} is that of its own thread. */
  record Task(String executor, double time, double cpuTime) {}

  record Stage(int id, String name, long submitted, long completed, List<Task> tasks) {
    double work(ToDoubleFunction<Task> cost) {
      return tasks.stream().mapToDouble(cost).sum();
    }

    double longestTask(ToDoubleFunction<Task> cost) {
      return tasks.stream().mapToDouble(cost).max().orElse(0);
    }
  }

  /** These JVM flags, and those that have Spark write its log as one plain file in the folder. */
  static List<String> withFlagsFor(Path folder, List<String> others) {
    return Stream.concat(
            others.stream(),
            Stream.of(
                "-Dspark.eventLog.enabled=true",
                "-Dspark.eventLog.compress=false",
                "-Dspark.eventLog.rolling.enabled=false",
                "-Dspark.eventLog.dir=" + folder.toUri()))
        .toList();
  }

  static EventLog in(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      Path log =
          files
              .filter(file -> !file.toString().endsWith(".crc"))
              .findFirst()
              .orElseThrow(() -> Failure.of("Spark wrote no event log in " + folder + "."));
      return parse(Files.readAllLines(log));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static EventLog parse(List<String> lines) {
    Map<Integer, List<Task>> tasks = new HashMap<>();
    List<Stage> stages = new ArrayList<>();
    for (String line : lines) {
      JsonNode event =
          Json.read(line.getBytes(UTF_8), JsonNode.class).orElse(MissingNode.getInstance());
      String kind = event.path("Event").asText();
      if (kind.equals("SparkListenerTaskEnd")) {
        tasks
            .computeIfAbsent(event.path("Stage ID").asInt(), id -> new ArrayList<>())
            .add(taskOf(event));
      } else if (kind.equals("SparkListenerStageCompleted")) {
        JsonNode info = event.path("Stage Info");
        int id = info.path("Stage ID").asInt();
        stages.add(
            new Stage(
                id,
                info.path("Stage Name").asText(),
                info.path("Submission Time").asLong(),
                info.path("Completion Time").asLong(),
                Objects.requireNonNullElse(tasks.remove(id), List.of())));
      }
    }
    if (stages.isEmpty() || !tasks.isEmpty()) {
      throw Failure.of("Spark's event log is not complete: it lacks the end of a stage.");
    }
    stages.sort(Comparator.comparingLong(Stage::completed));
    return new EventLog(stages);
  }

  private static Task taskOf(JsonNode event) {
    JsonNode info = event.path("Task Info");
    JsonNode metrics = event.path("Task Metrics");
    long cpuNanos =
        metrics.path("Executor CPU Time").asLong()
            + metrics.path("Executor Deserialize CPU Time").asLong();
    long time = info.path("Finish Time").asLong() - info.path("Launch Time").asLong();
    return new Task(info.path("Executor ID").asText(), (double) time, cpuNanos / 1e6);
  }

  /** What all tasks cost together. */
  double work(ToDoubleFunction<Task> cost) {
    return stages.stream().mapToDouble(stage -> stage.work(cost)).sum();
  }

  /**
   * What the tasks would take with a core for each: the longest task of each stage, summed over the
   * costliest chain of stages in which each was submitted after the one before had completed.
   */
  double longestPath(ToDoubleFunction<Task> cost) {
    double[] upTo = new double[stages.size()];
    for (int last = 0; last < upTo.length; last++) {
      for (int before = 0; before < last; before++) {
        if (stages.get(before).completed() <= stages.get(last).submitted()) {
          upTo[last] = Math.max(upTo[last], upTo[before]);
        }
      }
      upTo[last] += stages.get(last).longestTask(cost);
    }
    return Arrays.stream(upTo).max().orElse(0);
  }

  /** The most by which any cluster could speed the tasks up, against one core. */
  double parallelism(ToDoubleFunction<Task> cost) {
    return work(cost) / longestPath(cost);
  }

  /** From the first stage's submission to the last one's end, which leaves out the start-up. */
  long span() {
    return stages.get(stages.size() - 1).completed()
        - stages.stream().mapToLong(Stage::submitted).min().orElseThrow();
  }

  long executors() {
    return stages.stream()
        .flatMap(stage -> stage.tasks().stream())
        .map(Task::executor)
        .distinct()
        .count();
  }
}
