package dev.shopwindow.consumer.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A response of server-sent events, which begins with its first event and ends with its client. */
final class EventStream implements Feed.Subscriber {
  static final String TYPE = "text/event-stream";

  private final Response response;
  private final Map<String, String> headers;
  private final Callback done;
  private final AtomicBoolean writing = new AtomicBoolean();
  private volatile boolean gone;

  EventStream(Response response, Map<String, String> headers, Callback done) {
    this.response = response;
    this.headers = headers;
    this.done = done;
  }

  @Override
  public boolean offer(String line) {
    if (writing.getAndSet(true)) {
      return false;
    }
    if (!response.isCommitted()) {
      headers.forEach(response.getHeaders()::put);
      response.getHeaders().put(HttpHeader.CONTENT_TYPE, TYPE);
      // Without this header, nginx would hold the events back until its buffer is full.
      response.getHeaders().put("X-Accel-Buffering", "no");
    }
    ByteBuffer event = ByteBuffer.wrap(("data: " + line + "\n\n").getBytes(UTF_8));
    response.write(false, event, Callback.from(() -> writing.set(false), this::end));
    return true;
  }

  private void end(Throwable cause) {
    gone = true;
    done.failed(cause);
  }

  @Override
  public boolean isGone() {
    return gone;
  }
}
