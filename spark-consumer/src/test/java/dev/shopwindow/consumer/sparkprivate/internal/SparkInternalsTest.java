package dev.shopwindow.consumer.sparkprivate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.shopwindow.consumer.ConsumerMain;
import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.store.DurableFileSystem;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.spark.sql.execution.streaming.checkpointing.CheckpointFileManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkInternalsTest {
  private final List<Process> daemons = new ArrayList<>();
  @TempDir private Path folder;

  @AfterEach
  void endDaemons() {
    daemons.forEach(daemon -> daemon.destroyForcibly().onExit().join());
  }

  @Test
  void commitsACheckpointsFileThroughOurFileSystem() throws IOException {
    var session = (org.apache.spark.sql.classic.SparkSession) Spark.session();
    var file = new org.apache.hadoop.fs.Path(DurableFileSystem.locationOf(folder.resolve("0")));
    var manager = CheckpointFileManager.create(file, session.sessionState().newHadoopConf());

    try (var out = manager.createAtomic(file, false)) {
      out.write('1');
      assertThat(folder.resolve("0")).doesNotExist();
    }

    assertThat(manager.getClass().getName()).isEqualTo(SparkInternals.FILE_MANAGER);
    assertThat(folder.toFile().list()).containsExactly("0");
  }

  @Test
  void startsAMasterThatAWorkerJoins() throws IOException {
    Files.writeString(folder.resolve("secret"), UUID.randomUUID().toString());
    String master;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      master = "--spark-master=spark://127.0.0.1:" + free.getLocalPort();
    }

    launch("spark-master", master);
    Path log = launch("spark-worker", master);

    await()
        .atMost(Duration.ofMinutes(2))
        .failFast(() -> !daemons.stream().allMatch(Process::isAlive))
        .untilAsserted(
            () -> assertThat(log).content().contains("Successfully registered with master"));
  }

  private Path launch(String command, String master) throws IOException {
    Path config = Path.of(System.getProperty("shopwindow.root"), "config");
    Path log = folder.resolve(command + ".log");
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "@" + config.resolve("jvm.options"),
            "@" + config.resolve("test-jvm.options"),
            "-Djava.io.tmpdir=" + folder,
            "-Dspark.master.ui.port=0",
            "-Dspark.worker.ui.port=0",
            ConsumerMain.class.getName(),
            command,
            master,
            "--spark-secret-file=" + folder.resolve("secret"));
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("SPARK_HOME", folder.toString());
    daemons.add(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start());
    return log;
  }
}
