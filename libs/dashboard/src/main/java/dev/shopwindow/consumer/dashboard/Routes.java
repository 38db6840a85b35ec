package dev.shopwindow.consumer.dashboard;

import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.dashboard.history.History;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.consumer.dashboard.http.Feed;
import dev.shopwindow.consumer.dashboard.http.QueryString;
import dev.shopwindow.consumer.dashboard.http.Reply;
import dev.shopwindow.consumer.dashboard.http.Route;
import dev.shopwindow.consumer.dashboard.http.Site;
import dev.shopwindow.consumer.dashboard.internal.ArchiveState;
import dev.shopwindow.consumer.dashboard.view.Choice;
import dev.shopwindow.consumer.dashboard.view.PageState;
import dev.shopwindow.consumer.shops.ShopDirectory;
import dev.shopwindow.consumer.status.JobStatus;
import dev.shopwindow.consumer.status.Vitals;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * What each path answers. All that takes work goes to one worker, away from the server's threads.
 */
record Routes(
    JobStatus status, History history, ShopDirectory shops, Executor worker, Feed pageFeed) {
  /** The page would rather show its vitals with older results than wait. */
  private static final Duration PAGE_TIMEOUT = Duration.ofSeconds(1);

  private static final Duration API_TIMEOUT = Duration.ofSeconds(10);

  Site site() {
    Map<String, Route> routes = new HashMap<>();
    Assets.byPath()
        .forEach(
            (path, file) -> routes.put(path, query -> CompletableFuture.completedFuture(file)));
    routes.put("/api/page", this::page);
    routes.put("/api/totals", this::totals);
    routes.put("/api/days", this::days);
    routes.put(
        "/metrics", query -> CompletableFuture.supplyAsync(() -> Metrics.of(status), worker));
    return new Site(this::health, routes, Map.of("/api/events", pageFeed));
  }

  private Reply health() {
    Vitals vitals = status.vitals();
    ArchiveState archive = status.archive();
    return vitals.healthy()
        ? Reply.text(
            200,
            archive == null || archive.answers()
                ? "ok"
                : "ok, but the archive waits for its storage")
        : Reply.text(503, "stuck for " + vitals.silence().toSeconds() + " s");
  }

  private CompletableFuture<Reply> page(QueryString query) {
    Choice choice = Choice.of(query);
    return history.refresh(PAGE_TIMEOUT).thenApplyAsync(current -> page(choice, current), worker);
  }

  private Reply page(Choice choice, boolean current) {
    Vitals vitals = status.vitals();
    return Reply.json(
        PageState.of(vitals, history.recent(), current, shops.current(), choice, Instant.now()));
  }

  private CompletableFuture<Reply> totals(QueryString query) {
    Run run = status.vitals().run();
    if (run == null) {
      return CompletableFuture.completedFuture(Reply.notNow("The consumer is starting."));
    }
    TotalsQuery wanted = TotalsQuery.of(query, run.settings().zone());
    return onceCurrent(recent -> wanted.answer(recent, shops.current()));
  }

  private CompletableFuture<Reply> days(QueryString query) {
    DaysQuery wanted = DaysQuery.of(query);
    Run run = status.vitals().run();
    if (run != null && run.daysTopicId() == null) {
      return CompletableFuture.completedFuture(
          Reply.notNow("The consumer cannot write the days topic. Its log says why."));
    }
    return onceCurrent(recent -> wanted.answer(recent, shops.current()));
  }

  private CompletableFuture<Reply> onceCurrent(Function<Recent, Object> answer) {
    return history
        .refresh(API_TIMEOUT)
        .thenApplyAsync(
            current ->
                current
                    ? Reply.json(answer.apply(history.recent()))
                    : Reply.notNow("The newest totals have not been read from Kafka yet."),
            worker);
  }
}
