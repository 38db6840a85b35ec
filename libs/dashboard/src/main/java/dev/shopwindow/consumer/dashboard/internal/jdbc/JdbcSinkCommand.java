package dev.shopwindow.consumer.dashboard.internal.jdbc;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Finishes;
import dev.shopwindow.common.command.Folder;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.DataFolderOption;
import dev.shopwindow.common.kafka.KafkaOptions;
import dev.shopwindow.consumer.dashboard.DashboardConfig;
import dev.shopwindow.consumer.dashboard.DashboardOptions;
import dev.shopwindow.consumer.dashboard.http.AccessToken;
import dev.shopwindow.consumer.dashboard.http.BoundPort;
import dev.shopwindow.consumer.dashboard.http.Reply;
import dev.shopwindow.consumer.dashboard.http.Site;
import dev.shopwindow.consumer.dashboard.http.WebServer;
import dev.shopwindow.consumer.dashboard.internal.Scrape;
import dev.shopwindow.consumer.jdbc.internal.Database;
import dev.shopwindow.consumer.jdbc.internal.JdbcOptions;
import dev.shopwindow.consumer.jdbc.internal.JdbcSink;
import dev.shopwindow.consumer.jdbc.internal.SinkStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow jdbc-sink}. */
@Command(
    name = "jdbc-sink",
    description = "Keep the totals and days in PostgreSQL, MySQL or MariaDB.")
public final class JdbcSinkCommand implements Runnable, Finishes {
  private final Terminal terminal;

  @Mixin private JdbcOptions jdbc;

  @Option(
      names = "--until-caught-up",
      description = "End when the tables have the consumer's last batch.")
  private boolean untilCaughtUp;

  @Mixin private DashboardOptions http;
  @Mixin private DataFolderOption dataDir;
  @Mixin private KafkaOptions kafka;

  public JdbcSinkCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Database database =
        jdbc.database()
            .orElseThrow(
                () ->
                    Failure.usage(
                        "Give the database with --jdbc-url, such as jdbc:postgresql://localhost:5432/sales."));
    SinkStatus status = new SinkStatus();
    try (WebServer server = serve(status)) {
      new JdbcSink(database, terminal, status, untilCaughtUp).run(kafka.connection());
    }
  }

  /** Only on a port that was asked for, since the usual one is the consumer's. */
  private @Nullable WebServer serve(SinkStatus status) {
    DashboardConfig config = http.config();
    if (config.port() == null) {
      return null;
    }
    AccessToken token = Objects.requireNonNullElseGet(config.token(), this::keptToken);
    BoundPort port = BoundPort.on(config.address(), config.port());
    terminal.say(
        "Health and metrics: "
            + port.url()
            + "healthz and metrics, with the token in "
            + token.file());
    var site =
        new Site(
            () -> health(status),
            Map.of("/metrics", query -> CompletableFuture.completedFuture(metrics(status))));
    return new WebServer(port, token, () -> site, terminal::say);
  }

  private AccessToken keptToken() {
    try {
      return AccessToken.keptIn(Files.createDirectories(dataDir.path()));
    } catch (IOException e) {
      throw Folder.cannotWrite(dataDir.path(), e);
    }
  }

  private static Reply health(SinkStatus status) {
    return status.isHealthy()
        ? Reply.text(200, status.databaseAnswers() ? "ok" : "ok, but waiting for the database")
        : Reply.text(503, "stuck for " + status.silence().toSeconds() + " s");
  }

  private static Reply metrics(SinkStatus status) {
    Scrape scrape = new Scrape();
    scrape.gauge(
        "sink_database_up",
        "1 while the database takes writes, or else 0.",
        status.databaseAnswers() ? 1 : 0);
    scrape.gauge(
        "sink_lag_records",
        "Records that the consumer has read and the tables lack.",
        status.lag());
    scrape.gauge(
        "sink_silence_seconds",
        "The time since the sink's last sign of life.",
        status.silence().toMillis() / 1000.0);
    scrape.counter(
        "sink_changes_total", "Changes to rows that this process has committed.", status.changes());
    return scrape.toReply();
  }
}
