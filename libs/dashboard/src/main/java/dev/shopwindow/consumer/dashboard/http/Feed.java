package dev.shopwindow.consumer.dashboard.http;

/** A path that answers with server-sent events. Like a {@link Route}, it must return at once. */
@FunctionalInterface
public interface Feed {
  /** Returns false if there is no room for another client. */
  boolean subscribe(QueryString query, Subscriber subscriber);

  /** One client's connection. */
  interface Subscriber {
    /**
     * Sends one line of text as an event, and never waits. Returns false if the client is still
     * reading the event before, and so does not get this one.
     */
    boolean offer(String line);

    boolean isGone();
  }
}
