package dev.shopwindow.e2e.dashboard;

import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A program that visits a dashboard on loopback. */
public record Visitor(int port, String token) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private static final Pattern ANNOUNCED =
      Pattern.compile("Dashboard: http://127\\.0\\.0\\.1:(\\d+)/.* the token in (.*)\\R");

  /** Finds the port and the token the way a person would, from the consumer's log. */
  public static Visitor of(Running consumer) throws IOException {
    consumer.await(() -> ANNOUNCED.matcher(consumer.log()).find());
    var line = ANNOUNCED.matcher(consumer.log()).results().findFirst().orElseThrow();
    return new Visitor(
        Integer.parseInt(line.group(1)), Files.readString(Path.of(line.group(2))).strip());
  }

  String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  String link() {
    return url("/?token=" + token);
  }

  public HttpResponse<String> get(String path) {
    return send("GET", path, "Authorization", "Bearer " + token);
  }

  /** Without the token, unless a header has it. */
  /** Returns when the headers have come, since a stream of events has no end. */
  HttpResponse<InputStream> open(String path) {
    HttpRequest request = request("GET", path, "Authorization", "Bearer " + token);
    return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofInputStream()).join();
  }

  HttpResponse<String> send(String method, String path, String... headers) {
    return CLIENT
        .sendAsync(request(method, path, headers), HttpResponse.BodyHandlers.ofString())
        .join();
  }

  private HttpRequest request(String method, String path, String... headers) {
    var request =
        HttpRequest.newBuilder(URI.create(url(path)))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(Wait.LIMIT);
    if (headers.length > 0) {
      request.headers(headers);
    }
    return request.build();
  }
}
