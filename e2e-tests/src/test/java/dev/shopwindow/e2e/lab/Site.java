package dev.shopwindow.e2e.lab;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.FakeClock;
import dev.shopwindow.e2e.rig.Http;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Link;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * All that a fault can strike. The consumer has a disk of its own. It shares a clock, and a link to
 * Kafka, with the JDBC sink. The till and the checks reach Kafka directly.
 */
final class Site implements AutoCloseable {
  private static final String TOKEN = "the-token-of-the-fault-lab";
  private static final long BITS_PER_SECOND = 10_000_000_000L;

  private final int kafkaPort = Ports.anyFree();
  private final int httpPort = Ports.anyFree();

  final Rig rig = new Rig("127.0.0.1:" + kafkaPort, "sales");
  final DatabaseServer database =
      rig.closeLater(new DatabaseServer(DatabaseServer.Kind.POSTGRESQL));
  final Optional<FakeClock> clock = FakeClock.in(rig.folder);
  final Optional<Disk> disk;
  final Damage dataFiles;
  final Damage temporaryFiles;
  final Link link;
  final Service broker;
  final Service consumer;
  final Service sink;
  boolean databaseIsDown;

  /** Starts everything. Only the data folder's files with {@code names} will be damaged. */
  Site(Pattern names, String... consumerOptions) throws IOException {
    Path mounted = Files.createDirectory(rig.folder.resolve("disk"));
    disk = Disk.mountOn(mounted).map(rig::closeLater);
    Files.createSymbolicLink(rig.dataDir, Files.createDirectory(mounted.resolve("data")));
    dataFiles = new Damage(rig.dataDir, names);
    temporaryFiles = new Damage(Files.createDirectory(mounted.resolve("tmp")), names);
    if (disk.isPresent()) {
      disk.get().sync();
    }
    Files.writeString(rig.folder.resolve("token"), TOKEN);

    int farPort = Ports.anyFree();
    link = rig.closeLater(new Link(farPort, BITS_PER_SECOND));
    String[] ports = {"" + kafkaPort, "" + farPort, link.address()};
    broker = rig.closeLater(new Service(() -> Launched.ofMain(rig.folder, LabBroker.class, ports)));
    String[] consume =
        Rig.with(consumerOptions, "consume", "--http-port=" + httpPort, "--archive-trigger=1s");
    consumer = service("-Djava.io.tmpdir=disk/tmp", consume);
    sink = service("", withDatabase("jdbc-sink", "--data-dir=sink"));
  }

  private Service service(String javaOptions, String... args) {
    Map<String, String> variables = new HashMap<>(clock.map(FakeClock::variables).orElse(Map.of()));
    variables.put("JAVA_OPTS", javaOptions);
    variables.put("SHOPWINDOW_BOOTSTRAP_SERVERS", link.address());
    variables.put("SHOPWINDOW_HTTP_TOKEN_FILE", "token");
    return rig.closeLater(new Service(() -> Launched.with(rig, variables, args)));
  }

  String[] withDatabase(String... command) {
    String[] options = {
      "--jdbc-url=" + database.url(),
      "--jdbc-user=" + database.user(),
      "--jdbc-password-file=" + database.passwordFile()
    };
    return Rig.with(options, command);
  }

  /** Starts what has ended. Returns the consumer's log if that had ended by itself. */
  Optional<String> keepUp() {
    broker.keepUp();
    sink.keepUp();
    return consumer.keepUp();
  }

  /** Whether the consumer is running, and says that its archive has all that it has read. */
  boolean archiveIsCaughtUp() {
    try {
      String metrics = Http.get("http://127.0.0.1:" + httpPort + "/metrics", TOKEN);
      return metrics
          .lines()
          .anyMatch(line -> line.matches("shopwindow_archive_lag_records 0(\\.0)?"));
    } catch (IOException notListeningYet) {
      return false;
    }
  }

  /** Keeps the log of each process in the module's target folder. */
  @Override
  public void close() throws IOException {
    Path logs = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "fault-lab-");
    try (var files = Files.newDirectoryStream(rig.folder, "*.log")) {
      for (Path log : files) {
        Files.copy(log, logs.resolve(log.getFileName()), COPY_ATTRIBUTES);
      }
    }
    System.out.println("The logs are in " + logs.toAbsolutePath());
    rig.close();
  }
}
