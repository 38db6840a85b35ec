package dev.shopwindow.consumer.sparkprivate.internal;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.Utils;

/** What is needed of Spark's private classes, apart from its Kafka source. */
public final class SparkInternals {
  public static final String FILE_MANAGER = CheckpointFiles.class.getName();

  private static final Map<SparkSession, Broadcast<SerializableConfiguration>> HADOOP_SETTINGS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private SparkInternals() {}

  public static void runMaster(Map<String, String> settings, String... arguments) {
    prepareDaemon(Master.class, settings);
    Master.main(arguments);
  }

  public static void runWorker(Map<String, String> settings, String... arguments) {
    prepareDaemon(Worker.class, settings);
    Worker.main(arguments);
  }

  private static void prepareDaemon(Class<?> role, Map<String, String> settings) {
    // Spark's main methods take their settings from there. A -Dspark.* flag comes first.
    settings.forEach(System.getProperties()::putIfAbsent);
    // Who joins and who leaves is all that these services have to tell.
    Configurator.setLevel(role.getName(), Level.INFO);
  }

  /**
   * Hadoop's settings with the session's own, for tasks that open files. They take long to
   * serialise, so a session broadcasts them once.
   */
  public static Broadcast<SerializableConfiguration> broadcastHadoopSettings(SparkSession spark) {
    return HADOOP_SETTINGS.computeIfAbsent(
        spark,
        session ->
            JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new SerializableConfiguration(session.sessionState().newHadoopConf())));
  }

  public static String hostName() {
    return Utils.localHostName();
  }
}
