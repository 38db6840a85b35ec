package dev.shopwindow.consumer.dashboard;

import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.consumer.shops.ShopsOption;
import dev.shopwindow.consumer.status.JobStatus;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** A real dashboard whose job never runs, on a clock that the test moves. */
final class Unattended implements AutoCloseable {
  private final AtomicLong nanos = new AtomicLong();
  private final Dashboard dashboard;

  Unattended(Path dataDir) {
    dashboard =
        new Dashboard(
            new DashboardConfig(InetAddress.getLoopbackAddress(), 0, null),
            dataDir,
            new Connection("127.0.0.1:1", new Topics("never-read"), Map.of()),
            new JobStatus(nanos::get),
            new ShopsOption().open(dataDir, System.err::println),
            System.err::println);
  }

  int port() {
    return URI.create(dashboard.withToken().replace("Dashboard: ", "")).getPort();
  }

  String announcement(Deployment deployment) {
    return dashboard.withoutToken(deployment);
  }

  /** For a client without the token. */
  int statusOf(String path) {
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path)).build();
    return client.sendAsync(request, HttpResponse.BodyHandlers.discarding()).join().statusCode();
  }

  void letPass(Duration time) {
    nanos.addAndGet(time.toNanos());
  }

  @Override
  public void close() {
    dashboard.close();
  }
}
