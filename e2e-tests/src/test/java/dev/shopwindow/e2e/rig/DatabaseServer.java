package dev.shopwindow.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.Ports;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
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

  /** How many connections PgBouncer has to its PostgreSQL. It hands them out in turn. */
  public static final int POOL_SIZE = 2;

  /** Which server. */
  public enum Kind {
    POSTGRESQL,
    MARIADB,
    /** It requires a primary key of each table, as managed servers do. */
    MYSQL,
    /** PostgreSQL behind PgBouncer in transaction mode. */
    PGBOUNCER;

    public boolean isPostgres() {
      return this == POSTGRESQL || this == PGBOUNCER;
    }
  }

  public final int port = Ports.anyFree();
  private final Kind kind;
  private final Path program;
  private final Path pooler;
  private final Path folder;
  private final List<Process> processes = new ArrayList<>();

  public DatabaseServer(Kind kind) throws IOException {
    this.kind = kind;
    program =
        switch (kind) {
          case POSTGRESQL, PGBOUNCER -> Tools.find("postgres");
          case MARIADB -> Tools.find("mariadbd");
          case MYSQL -> Tools.find(DatabaseServer::isNotMariaDb, "mysqld");
        };
    pooler = kind == Kind.PGBOUNCER ? Tools.find("pgbouncer") : null;
    folder = Files.createTempDirectory("database");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    Files.writeString(passwordFile(), PASSWORD + "\n");
    assertThat(initialize().onExit().join().exitValue()).as(log()).isZero();
    Files.writeString(
        folder.resolve("init.sql"),
        """
        CREATE DATABASE IF NOT EXISTS sales;
        SET NAMES utf8mb4;
        CREATE USER IF NOT EXISTS shop@'127.0.0.1' IDENTIFIED BY '%1$s';
        GRANT ALL ON sales.* TO shop@'127.0.0.1';
        CREATE USER IF NOT EXISTS admin@'127.0.0.1' IDENTIFIED BY '%1$s';
        GRANT ALL ON *.* TO admin@'127.0.0.1';
        """
            .formatted(PASSWORD));
    start();
  }

  /** MariaDB installs a link named mysqld. */
  private static boolean isNotMariaDb(Path mysqld) {
    return !Files.exists(mysqld.resolveSibling("mariadbd"));
  }

  private Process initialize() throws IOException {
    return switch (kind) {
      case POSTGRESQL, PGBOUNCER ->
          launch(
              program.resolveSibling("initdb"),
              "--pgdata=data",
              "--username=postgres",
              "--encoding=UTF8",
              "--locale=C",
              "--auth=scram-sha-256",
              "--pwfile=" + passwordFile(),
              "--no-sync");
      case MARIADB ->
          launch(
              Tools.find("mariadb-install-db"),
              withData("--skip-test-db", "--innodb-log-file-size=16M"));
      case MYSQL ->
          launch(program, withData("--initialize-insecure", "--innodb-redo-log-capacity=32M"));
    };
  }

  public void start() throws IOException {
    processes.clear();
    processes.add(
        switch (kind) {
          case POSTGRESQL, PGBOUNCER -> launchPostgres();
          case MARIADB -> launchMySql("--innodb-log-file-size=16M");
          case MYSQL ->
              launchMySql(
                  "--innodb-redo-log-capacity=32M",
                  "--mysqlx=OFF",
                  "--performance-schema=OFF",
                  "--sql-require-primary-key=ON");
        });
    Wait.patiently()
        .ignoreExceptionsInstanceOf(SQLException.class)
        .until(() -> !isAlive() || !query("SELECT 1").isEmpty());
    assertThat(isAlive()).as(log()).isTrue();
  }

  private boolean isAlive() {
    return processes.stream().allMatch(Process::isAlive);
  }

  private Process launchPostgres() throws IOException {
    int own = port;
    if (kind == Kind.PGBOUNCER) {
      own = Ports.anyFree();
      processes.add(launchPoolerFor(own));
    }
    return launch(
        program,
        "-D",
        "data",
        "--listen-addresses=127.0.0.1",
        "--port=" + own,
        "--unix-socket-directories=",
        "--wal-level=logical",
        "--fsync=off");
  }

  private Process launchPoolerFor(int serverPort) throws IOException {
    Files.writeString(folder.resolve("users"), "\"%s\" \"%s\"\n".formatted(user(), PASSWORD));
    Files.writeString(
        folder.resolve("pgbouncer.ini"),
        """
        [databases]
        postgres = host=127.0.0.1 port=%d
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = scram-sha-256
        auth_file = users
        pool_mode = transaction
        default_pool_size = %3$d
        min_pool_size = %3$d
        server_round_robin = 1
        server_login_retry = 0.2
        """
            .formatted(serverPort, port, POOL_SIZE));
    return launch(pooler, "pgbouncer.ini");
  }

  private Process launchMySql(String... options) throws IOException {
    return launch(
        program,
        withData(
            Rig.with(
                options,
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + folder.resolve("socket"),
                "--skip-name-resolve",
                "--init-file=" + folder.resolve("init.sql"))));
  }

  private String[] withData(String... options) {
    return Rig.with(options, "--no-defaults", "--datadir=" + folder.resolve("data"));
  }

  /** SIGKILL, to the server, its pooler and all that they have started. */
  public void kill() {
    List<ProcessHandle> helpers = processes.stream().flatMap(Process::descendants).toList();
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    helpers.forEach(ProcessHandle::destroyForcibly);
    // A helper that is still ending holds PostgreSQL's shared memory.
    Wait.patiently()
        .until(() -> helpers.stream().allMatch(helper -> helper.info().command().isEmpty()));
  }

  public String url() {
    return switch (kind) {
      case POSTGRESQL, PGBOUNCER -> "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
      case MARIADB -> "jdbc:mariadb://127.0.0.1:" + port + "/sales";
      case MYSQL -> "jdbc:mysql://127.0.0.1:" + port + "/sales";
    };
  }

  public String user() {
    return kind.isPostgres() ? "postgres" : "shop";
  }

  public Path passwordFile() {
    return folder.resolve("password");
  }

  /** As a user who may also change the server's settings. */
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(
        url().replace(":mysql:", ":mariadb:") + "?sslMode=disable&allowPublicKeyRetrieval=true",
        kind.isPostgres() ? user() : "admin",
        PASSWORD);
  }

  /** The rows of a statement, each with '|' between its values. */
  public List<String> query(String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (var connection = connect();
        var statement = connection.createStatement()) {
      statement.execute(kind.isPostgres() ? "SET TIME ZONE 'UTC'" : "SET time_zone = '+00:00'");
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
    // None of them runs as root.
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
        .redirectOutput(Redirect.appendTo(folder.resolve("log").toFile()))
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
