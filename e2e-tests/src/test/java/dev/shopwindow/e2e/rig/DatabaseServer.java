package dev.shopwindow.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/**
 * A real database server on loopback, in a folder of its own, with a user that needs a password.
 */
public final class DatabaseServer implements AutoCloseable {
  public static final String PASSWORD = "pass word;&=/7";

  /** Which server. */
  public enum Kind {
    POSTGRESQL,
    MARIADB
  }

  public final int port = Ports.anyFree();
  private final Kind kind;
  private final Path program;
  private final Path folder;
  private Process process;

  public DatabaseServer(Kind kind) throws IOException {
    this.kind = kind;
    program = Tools.find(kind == Kind.POSTGRESQL ? "postgres" : "mariadbd");
    folder = Files.createTempDirectory("database");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    Files.writeString(passwordFile(), PASSWORD + "\n");
    Process setUp =
        kind == Kind.POSTGRESQL
            ? launch(
                program.resolveSibling("initdb"),
                "--pgdata=data",
                "--username=postgres",
                "--encoding=UTF8",
                "--locale=C",
                "--auth=scram-sha-256",
                "--pwfile=" + passwordFile(),
                "--no-sync")
            : launch(
                Tools.find("mariadb-install-db"),
                "--no-defaults",
                "--datadir=" + folder.resolve("data"),
                "--skip-test-db",
                "--innodb-log-file-size=16M");
    assertThat(setUp.onExit().join().exitValue()).as(log()).isZero();
    Files.writeString(
        folder.resolve("init.sql"),
        """
        CREATE DATABASE IF NOT EXISTS sales;
        SET NAMES utf8mb4;
        CREATE USER IF NOT EXISTS shop@'127.0.0.1' IDENTIFIED BY '%s';
        GRANT ALL ON sales.* TO shop@'127.0.0.1';
        """
            .formatted(PASSWORD));
    start();
  }

  public void start() throws IOException {
    process =
        kind == Kind.POSTGRESQL
            ? launch(
                program,
                "-D",
                "data",
                "-h",
                "127.0.0.1",
                "-p",
                "" + port,
                "-k",
                "",
                "-c",
                "wal_level=logical",
                "-c",
                "fsync=off")
            : launch(
                program,
                "--no-defaults",
                "--datadir=" + folder.resolve("data"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + folder.resolve("socket"),
                "--skip-name-resolve",
                "--innodb-log-file-size=16M",
                "--init-file=" + folder.resolve("init.sql"));
    Wait.patiently()
        .ignoreExceptionsInstanceOf(SQLException.class)
        .until(() -> !process.isAlive() || !query("SELECT 1").isEmpty());
    assertThat(process.isAlive()).as(log()).isTrue();
  }

  /** SIGKILL, to the server and all that it has started. */
  public void kill() {
    List<ProcessHandle> helpers = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    helpers.forEach(ProcessHandle::destroyForcibly);
    // A helper that is still ending holds PostgreSQL's shared memory.
    Wait.patiently()
        .until(() -> helpers.stream().allMatch(helper -> helper.info().command().isEmpty()));
  }

  public String url() {
    return kind == Kind.POSTGRESQL
        ? "jdbc:postgresql://127.0.0.1:" + port + "/postgres"
        : "jdbc:mariadb://127.0.0.1:" + port + "/sales";
  }

  public String user() {
    return kind == Kind.POSTGRESQL ? "postgres" : "shop";
  }

  public Path passwordFile() {
    return folder.resolve("password");
  }

  /** The rows of a statement, each with '|' between its values. */
  public List<String> query(String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (var connection =
            DriverManager.getConnection(url() + "?sslMode=disable", user(), PASSWORD);
        var statement = connection.createStatement()) {
      statement.execute(
          kind == Kind.POSTGRESQL ? "SET TIME ZONE 'UTC'" : "SET time_zone = '+00:00'");
      if (statement.execute(sql)) {
        for (var result = statement.getResultSet(); result.next(); ) {
          List<String> values = new ArrayList<>();
          for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
            values.add(result.getString(column));
          }
          rows.add(String.join("|", values));
        }
      }
    }
    return rows;
  }

  private Process launch(Path executable, String... arguments) throws IOException {
    // Neither runs as root.
    List<String> command =
        new ArrayList<>(
            System.getProperty("user.name").equals("root")
                ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups")
                : List.of());
    command.add(executable.toString());
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  @Override
  public void close() throws IOException {
    kill();
    Utils.delete(folder.toFile());
  }
}
