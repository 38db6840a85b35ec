package dev.shopwindow.bench.flink;

import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Flink within this process, with a slot for each core. Every Flink peer runs on it. */
public final class LocalFlink {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration CHECKPOINT_EVERY = Duration.ofSeconds(10);

  private LocalFlink() {}

  /** Adds the settings that the peers share to those of one peer. */
  public static StreamExecutionEnvironment environment(Configuration ofPeer) {
    Configuration settings =
        new Configuration(ofPeer)
            .set(PipelineOptions.OBJECT_REUSE, true)
            // Fails where Flink would fall back on Kryo, which is slow.
            .set(PipelineOptions.GENERIC_TYPES, false)
            .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, CHECKPOINT_EVERY)
            .set(
                CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                Path.of("checkpoints").toAbsolutePath().toUri().toString())
            // A bounded job would otherwise idle until its next checkpoint is due.
            .set(CheckpointingOptions.ENABLE_CHECKPOINTS_AFTER_TASKS_FINISH, false)
            .set(JobManagerOptions.BIND_HOST, LOOPBACK)
            .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
            .set(RestOptions.BIND_ADDRESS, LOOPBACK);
    int cores = Runtime.getRuntime().availableProcessors();
    return StreamExecutionEnvironment.createLocalEnvironment(cores, settings);
  }
}
