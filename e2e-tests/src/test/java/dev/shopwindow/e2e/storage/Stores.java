package dev.shopwindow.e2e.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/**
 * S3Proxy and HDFS, each a process on loopback. Their client has the keys, and looks for no others.
 */
final class Stores implements AutoCloseable {
  static final String SECRET_KEY = "the-tests-own-secret-key";

  private static final Path TARGET = Rig.ROOT.resolve("e2e-tests/target");

  private final Path folder = Files.createTempDirectory("stores");
  private final int s3Port = Ports.anyFree();
  private final int hdfsPort = Ports.anyFree();
  private final Process hdfs;
  private Process s3;

  Stores() throws IOException {
    Files.createDirectories(bucket());
    hdfs =
        launch(
            "hdfs",
            HdfsMain.class.getName(),
            folder.resolve("hdfs").toString(),
            Integer.toString(hdfsPort));
    Files.writeString(
        folder.resolve("s3.properties"),
        """
        s3proxy.endpoint=http://127.0.0.1:%d
        s3proxy.authorization=aws-v2-or-v4
        s3proxy.identity=shop
        s3proxy.credential=%s
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=filesystem
        jclouds.identity=none
        jclouds.credential=none
        jclouds.filesystem.basedir=%s
        """
            .formatted(s3Port, SECRET_KEY, bucket().getParent()));
    startS3();
    awaitLog(hdfs, "hdfs", "HDFS is ready");
  }

  void startS3() throws IOException {
    s3 =
        launch(
            "s3",
            "org.gaul.s3proxy.Main",
            "--properties",
            folder.resolve("s3.properties").toString());
    awaitLog(s3, "s3", "Started Server");
  }

  void killS3() {
    s3.destroyForcibly().onExit().join();
  }

  /** Where the server keeps the bucket's objects, as files. */
  Path bucket() {
    return folder.resolve("buckets/sales");
  }

  String onHdfs(String name) {
    return "hdfs://127.0.0.1:" + hdfsPort + "/" + name;
  }

  /** The option that gives a command these servers. */
  String option(String secretKey) throws IOException {
    return "--hadoop-config="
        + Files.writeString(
            Files.createTempFile(folder, "hadoop", ".properties"),
            """
        fs.s3a.endpoint=http://127.0.0.1:%d
        fs.s3a.access.key=shop
        fs.s3a.secret.key=%s
        fs.s3a.aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
        dfs.replication=1
        """
                .formatted(s3Port, secretKey));
  }

  private Process launch(String name, String... arguments) throws IOException {
    String java = ProcessHandle.current().info().command().orElseThrow();
    String jars = TARGET.resolve(name + "/jars/*") + ":" + TARGET.resolve("test-classes");
    return new ProcessBuilder(
            Rig.with(
                arguments,
                java,
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-cp",
                jars))
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(name + ".log").toFile())
        .start();
  }

  private void awaitLog(Process server, String name, String text) throws IOException {
    Path log = folder.resolve(name + ".log");
    Wait.patiently().until(() -> !server.isAlive() || Files.readString(log).contains(text));
    assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
  }

  @Override
  public void close() throws IOException {
    killS3();
    hdfs.destroyForcibly().onExit().join();
    Utils.delete(folder.toFile());
  }
}
