package dev.shopwindow.consumer.dashboard.http;

import java.util.Map;
import java.util.function.Supplier;

/**
 * What a server offers.
 *
 * @param health the answer to /healthz, which needs no token and waits in no queue
 * @param routes all else that has a whole answer, by path
 * @param feeds the streams of events, by path
 */
public record Site(Supplier<Reply> health, Map<String, Route> routes, Map<String, Feed> feeds) {
  /** A site with no feed. */
  public Site(Supplier<Reply> health, Map<String, Route> routes) {
    this(health, routes, Map.of());
  }
}
