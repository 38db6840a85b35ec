package dev.shopwindow.consumer.dashboard;

import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.consumer.dashboard.history.History;
import dev.shopwindow.consumer.dashboard.http.AccessToken;
import dev.shopwindow.consumer.dashboard.http.BoundPort;
import dev.shopwindow.consumer.dashboard.http.WebServer;
import dev.shopwindow.consumer.dashboard.http.Worker;
import dev.shopwindow.consumer.dashboard.internal.live.PageFeed;
import dev.shopwindow.consumer.shops.ShopDirectory;
import dev.shopwindow.consumer.status.JobStatus;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The consumer's web server, from its port to its history. */
public final class Dashboard implements AutoCloseable {
  private final AccessToken token;
  private final BoundPort port;
  private final History history;
  private final Worker worker = new Worker("dashboard");
  private final PageFeed feed;
  private final WebServer server;

  /** Takes the port, and leaves all else until a client comes. */
  public Dashboard(
      DashboardConfig config,
      Path dataDir,
      Connection connection,
      JobStatus status,
      ShopDirectory shops,
      Consumer<String> warnings) {
    token = config.token() == null ? AccessToken.keptIn(dataDir) : config.token();
    port = BoundPort.on(config.address(), config.port());
    history = new History(connection, status::revision, () -> status.vitals().run());
    feed = new PageFeed(connection, status, history, shops);
    server =
        new WebServer(
            port, token, new Routes(status, history, shops, worker, feed)::site, warnings);
  }

  /** For the screen of the person who started it: this line lets its reader in. */
  public String withToken() {
    return "Dashboard: " + port.url() + "?token=" + token.forLink();
  }

  /** For a log, which others may read. */
  public String withoutToken() {
    return withoutToken(Deployment.ofThisProcess());
  }

  String withoutToken(Deployment deployment) {
    String url =
        deployment.publishedPort().map("http://localhost:%s/"::formatted).orElse(port.url());
    return "Dashboard: %s?token=TOKEN, with the token in %s".formatted(url, token.file())
        + deployment.printConsumerFile(token.file()).map("\nPrint it with: "::concat).orElse("");
  }

  @Override
  public void close() {
    try (history;
        feed;
        worker) {
      server.close();
    }
  }
}
