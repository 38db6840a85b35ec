package dev.shopwindow.consumer.dashboard.http;

import java.util.concurrent.CompletableFuture;

/**
 * What answers one path. It must return at once, and leave any work to another thread. The server
 * may complete the future itself, to shed the request, so the work belongs in its last stage.
 */
@FunctionalInterface
public interface Route {
  CompletableFuture<Reply> answer(QueryString query);
}
