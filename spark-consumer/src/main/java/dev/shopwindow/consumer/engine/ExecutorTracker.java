package dev.shopwindow.consumer.engine;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.sparkprivate.internal.AccumulatorNames;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import scala.jdk.javaapi.CollectionConverters;

/** The driver's view of a cluster's executors: tells who comes, works and goes. */
final class ExecutorTracker extends SparkListener {
  private final Storage dataDir;
  private final Consumer<String> notices;
  private final Map<String, String> present = new HashMap<>();
  private final Set<String> reading = new HashSet<>();
  private final Set<String> gone = new HashSet<>();

  ExecutorTracker(Storage dataDir, Consumer<String> notices) {
    this.dataDir = dataDir;
    this.notices = notices;
  }

  /** Whether there is one to do the work. Throws if one does not share the data folder. */
  synchronized boolean anyPresent() {
    Stream.generate(RollCall::nextAnswer)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .forEach(this::admit);
    return !present.isEmpty();
  }

  private void admit(RollCall.Answer answer) {
    String name =
        "Executor %s on %s".formatted(answer.executor(), Printable.cut(answer.node(), 80));
    if (answer.problem() != null) {
      throw Failure.of(
          """
          %s does not share the data folder %s: %s.
          Its part of the totals would be lost with it, so it got no work. Put the folder on storage \
          that every node has under this path and may write to, such as NFS, or on HDFS."""
              .formatted(name, dataDir, answer.problem()));
    }
    if (!gone.contains(answer.executor())) {
      present.put(answer.executor(), name);
      notices.accept(name + " has joined.");
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
    String executor = task.taskInfo().executorId();
    if (present.containsKey(executor) && !reading.contains(executor) && hasReadRecords(task)) {
      reading.add(executor);
      notices.accept(present.get(executor) + " is reading sales.");
    }
  }

  private static boolean hasReadRecords(SparkListenerTaskEnd task) {
    return task.taskInfo().successful()
        && CollectionConverters.asJava(task.taskInfo().accumulables()).stream()
            .anyMatch(metric -> metric.name().contains(AccumulatorNames.RECORDS_READ));
  }

  @Override
  public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved removal) {
    gone.add(removal.executorId());
    reading.remove(removal.executorId());
    String name = present.remove(removal.executorId());
    if (name != null) {
      String reason = Objects.toString(removal.reason(), "").split("\\. |\\R", 2)[0];
      notices.accept("%s is gone: %s.".formatted(name, Printable.cut(reason, 120)));
    }
  }
}
