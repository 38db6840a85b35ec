package dev.shopwindow.consumer.dashboard.http;

import dev.shopwindow.common.command.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A server that starts when its first client connects, so a job that nobody visits pays nothing.
 */
public final class WebServer implements AutoCloseable {
  private final BoundPort port;
  private final Selector firstClient;
  private @Nullable AutoCloseable running;
  private boolean closed;

  public WebServer(
      BoundPort port, AccessToken token, Supplier<Site> site, Consumer<String> warnings) {
    this.port = port;
    try {
      firstClient = Selector.open();
      port.channel().register(firstClient, SelectionKey.OP_ACCEPT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // SLF4J prints warnings if a second thread asks for a logger while the first sets it up.
    var unused = LoggerFactory.getILoggerFactory();
    Runnable awaitClient =
        () -> {
          try {
            try (firstClient) {
              firstClient.select();
            }
            start(token, site);
          } catch (Exception e) {
            if (!isClosed()) {
              warnings.accept("The dashboard cannot start: " + Causes.describe(e));
            }
          }
        };
    Thread thread = new Thread(awaitClient, "http-starter");
    thread.setDaemon(true);
    thread.start();
  }

  private synchronized void start(AccessToken token, Supplier<Site> site) throws Exception {
    if (!closed) {
      running = Jetty.start(port, token, site.get());
    }
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    try (var channel = port.channel();
        firstClient) {
      if (running != null) {
        running.close();
      }
    } catch (Exception e) {
      throw new IllegalStateException("The dashboard did not stop", e);
    }
  }
}
