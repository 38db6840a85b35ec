package dev.shopwindow.consumer.engine;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import dev.shopwindow.consumer.store.internal.remote.HadoopSettings;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.jspecify.annotations.Nullable;

/**
 * Has each executor prove, before its first task, that it shares the driver's data folder. Spark
 * would let it write its state to a disk of its own, where the next executor would not find it.
 *
 * <p>The driver makes a folder with a new name, the executor puts a file into it, and the driver
 * looks for that file.
 */
public final class RollCall implements SparkPlugin {
  static final String FOLDER_SETTING = "spark.shopwindow.rollCall";

  static final String OF_HADOOP = "spark.hadoop.";
  static final String OF_THE_DRIVER = "_driver";

  // Spark makes this plugin itself, for the one context that a process has.
  private static final Queue<Answer> ANSWERS = new java.util.concurrent.ConcurrentLinkedQueue<>();

  /**
   * What an executor found.
   *
   * @param problem null if it shares the folder
   */
  record Answer(String executor, String node, @Nullable String problem) implements Serializable {}

  /** In the driver: the oldest answer that has not been taken. */
  static Optional<Answer> nextAnswer() {
    return Optional.ofNullable(ANSWERS.poll());
  }

  @Override
  public DriverPlugin driverPlugin() {
    return new DriverSide();
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorSide();
  }

  private static Storage folderOf(PluginContext context) {
    Map<String, String> hadoop = new HashMap<>();
    Stream.of(context.conf().getAllWithPrefix(OF_HADOOP))
        .forEach(each -> hadoop.put(each._1(), each._2()));
    return new HadoopSettings(hadoop).storageAt(context.conf().get(FOLDER_SETTING), "--data-dir");
  }

  private static final class DriverSide implements DriverPlugin {
    private volatile @Nullable Storage folder;

    @Override
    public Map<String, String> init(SparkContext spark, PluginContext context) {
      folder = folderOf(context);
      return Map.of();
    }

    /** Replies whether the executor may work. */
    @Override
    public Object receive(Object message) {
      Answer answer = (Answer) message;
      if (answer.problem() == null && !requireNonNull(folder).resolve(answer.executor()).exists()) {
        answer =
            new Answer(answer.executor(), answer.node(), "what it writes there does not show here");
      }
      ANSWERS.add(answer);
      return answer.problem() == null;
    }
  }

  private static final class ExecutorSide implements ExecutorPlugin {
    @Override
    public void init(PluginContext context, Map<String, String> unused) {
      // The stack names the node, since a container's own name tells a person nothing.
      // context.hostname() would throw in an executor.
      String node =
          Objects.requireNonNullElse(System.getenv("SHOPWINDOW_NODE"), SparkInternals.hostName());
      Answer answer =
          new Answer(context.executorID(), node, sign(folderOf(context), context.executorID()));
      boolean admitted;
      try {
        admitted = Boolean.TRUE.equals(context.ask(answer));
      } catch (Exception e) {
        throw new IllegalStateException("The driver did not answer", e);
      }
      if (!admitted) {
        throw new IllegalStateException("This executor does not share the driver's data folder");
      }
    }

    private static @Nullable String sign(Storage folder, String executor) {
      try {
        if (!folder.resolve(OF_THE_DRIVER).exists()) {
          return "it does not see the files that are there";
        }
        folder.resolve(executor).write(empty -> {});
        return null;
      } catch (Failure e) {
        return "it cannot write " + Causes.describe(e);
      }
    }
  }
}
