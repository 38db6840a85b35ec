package dev.shopwindow.consumer.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Causes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.LoggerFactory;

/**
 * Takes each request through authentication to its route. Nothing here waits, so Jetty runs it on
 * the one thread that watches the sockets, and a flood of requests cannot take a second core.
 */
final class Router extends Handler.Abstract.NonBlocking {
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";
  private static final Map<String, String> ALWAYS =
      Map.of(
          "Content-Security-Policy", CONTENT_POLICY,
          "X-Content-Type-Options", "nosniff",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Referrer-Policy", "no-referrer",
          "Cache-Control", "no-store");

  /** A client that sends request upon request would otherwise keep the thread to itself. */
  private static final int MAX_REQUESTS_PER_CONNECTION = 100;

  private final Authenticator authenticator;
  private final Site site;
  private final LoadShedder load = new LoadShedder();

  Router(Authenticator authenticator, Site site) {
    this.authenticator = authenticator;
    this.site = site;
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) {
    long asked = request.getConnectionMetaData().getConnection().getMessagesIn();
    if (asked >= MAX_REQUESTS_PER_CONNECTION) {
      response.getHeaders().put(HttpHeader.CONNECTION, "close");
    }
    CompletableFuture<Reply> reply;
    try {
      reply = answer(request, new EventStream(response, ALWAYS, done));
    } catch (RuntimeException e) {
      reply = CompletableFuture.failedFuture(e);
    }
    var unused =
        reply.exceptionally(Router::explain).thenAccept(each -> send(each, response, done));
    return true;
  }

  private CompletableFuture<Reply> answer(Request request, EventStream events) {
    String path = Request.getPathInContext(request);
    boolean reads = List.of("GET", "HEAD").contains(request.getMethod());
    if (reads && path.equals("/healthz")) {
      return now(site.health().get());
    }
    Optional<QueryString> query = queryOf(request);
    Optional<String> linked = query.flatMap(each -> each.all("token").stream().findFirst());
    if (reads && path.equals("/") && linked.isPresent()) {
      return now(authenticator.followLink(request, linked.get()));
    }
    if (!authenticator.admits(request)) {
      return now(Authenticator.REFUSAL);
    }
    if (!reads) {
      return now(
          Reply.text(405, "The dashboard is read-only. Use GET.").with("Allow", "GET, HEAD"));
    }
    Feed feed = site.feeds().get(path);
    if (feed != null) {
      if (request.getMethod().equals("HEAD")) {
        return now(Reply.of(EventStream.TYPE, new byte[0]));
      }
      // A subscriber never gets a whole reply.
      return feed.subscribe(wellFormed(query), events)
          ? new CompletableFuture<>()
          : now(LoadShedder.BUSY);
    }
    Route route = site.routes().get(path);
    if (route == null) {
      return now(Reply.text(404, "There is no such page. Try /, /api/totals or /metrics."));
    }
    return load.inTurn(() -> route.answer(wellFormed(query)));
  }

  private static QueryString wellFormed(Optional<QueryString> query) {
    return query.orElseThrow(
        () -> new QueryString.Mistake("The query is malformed. Percent-encode it as UTF-8."));
  }

  private static Optional<QueryString> queryOf(Request request) {
    Map<String, List<String>> values = new HashMap<>();
    try {
      Request.extractQueryParameters(request, UTF_8)
          .forEach(field -> values.put(field.getName(), field.getValues()));
    } catch (RuntimeException malformed) {
      return Optional.empty();
    }
    return Optional.of(new QueryString(values));
  }

  private static Reply explain(Throwable thrown) {
    Optional<QueryString.Mistake> mistake = Causes.find(thrown, QueryString.Mistake.class);
    if (mistake.isPresent()) {
      return Reply.text(400, Causes.describe(mistake.get()));
    }
    LoggerFactory.getLogger(Router.class)
        .error(
            "A request failed. Please report this in the issue tracker where you got Shopwindow:",
            thrown);
    return Reply.text(500, "The dashboard failed. The consumer's log says why.");
  }

  private void send(Reply reply, Response response, Callback done) {
    EndPoint client = response.getRequest().getConnectionMetaData().getConnection().getEndPoint();
    var unread = new LoadShedder.Unread(reply.body().remaining(), client::close);
    if (!load.admit(unread)) {
      send(LoadShedder.BUSY, response, done);
      return;
    }
    response.setStatus(reply.status());
    ALWAYS.forEach(response.getHeaders()::put);
    reply.headers().forEach(response.getHeaders()::put);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, reply.type());
    response.write(true, reply.body().slice(), Callback.from(done, () -> load.release(unread)));
  }

  private static CompletableFuture<Reply> now(Reply reply) {
    return CompletableFuture.completedFuture(reply);
  }
}
