package dev.shopwindow.consumer.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.shopwindow.consumer.dashboard.http.AccessToken;
import dev.shopwindow.consumer.dashboard.http.BoundPort;
import dev.shopwindow.consumer.dashboard.http.Reply;
import dev.shopwindow.consumer.dashboard.http.Route;
import dev.shopwindow.consumer.dashboard.http.Site;
import dev.shopwindow.consumer.dashboard.http.WebServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real server, with a route whose work waits in a queue until the test does it. */
class UnreadAnswersTest {
  /** About the size of 10,000 totals. */
  private static final byte[] LARGE = new byte[1_500_000];

  private static final Duration LIMIT = Duration.ofSeconds(20);

  private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
  private final AtomicInteger workedOut = new AtomicInteger();
  private final List<Socket> clients = new ArrayList<>();
  private final BoundPort port = BoundPort.on(InetAddress.getLoopbackAddress(), 0);
  private AccessToken token;
  private WebServer server;

  @BeforeEach
  void start(@TempDir Path folder) {
    Route large =
        query ->
            CompletableFuture.supplyAsync(
                () -> {
                  workedOut.incrementAndGet();
                  return Reply.of("text/plain", LARGE);
                },
                work::add);
    token = AccessToken.keptIn(folder);
    Site site = new Site(() -> Reply.text(200, "ok"), Map.of("/large", large));
    server = new WebServer(port, token, () -> site, System.err::println);
  }

  @AfterEach
  void stop() throws IOException {
    for (Socket client : clients) {
      client.close();
    }
    server.close();
  }

  @Test
  void doesNotMakeAClientWaitForTheAnswersOf200ThatNeverRead() throws IOException {
    queue(200);
    Socket reader = queue(1).get(0);

    doAllWork();

    assertThat(workedOut).hasValueLessThan(20);
    assertThat(answerTo(reader)).startsWith("HTTP/1.1 200").hasSizeGreaterThan(LARGE.length);
  }

  @Test
  void answersALongQueueInFullIfItsClientsRead() throws IOException {
    List<Socket> readers = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      readers.addAll(queue(1));
    }

    for (Socket reader : readers) {
      work.remove().run();
      assertThat(answerTo(reader)).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void makesRoomByDroppingAnAnswerThatWasNotReadInTime() throws IOException {
    for (int i = 0; i < 25; i++) {
      queue(1);
      doAllWork();
    }

    // Sooner than the 30 s after which the server closes a silent connection.
    await()
        .atMost(LIMIT)
        .until(
            () -> {
              Socket reader = queue(1).get(0);
              doAllWork();
              return answerTo(reader).startsWith("HTTP/1.1 200");
            });

    assertThat(answerTo(clients.get(0))).hasSizeLessThan(LARGE.length);
  }

  /** Sends a request from each of so many new clients, and waits until all are in the queue. */
  private List<Socket> queue(int count) throws IOException {
    int expected = work.size() + count;
    String request =
        "GET /large HTTP/1.1\r\nHost: x\r\nConnection: close\r\nAuthorization: Bearer %s\r\n\r\n"
            .formatted(token.forLink());
    List<Socket> added = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Socket client = new Socket(port.address(), port.port());
      clients.add(client);
      added.add(client);
      client.getOutputStream().write(request.getBytes(UTF_8));
    }
    await().pollInterval(Duration.ofMillis(2)).atMost(LIMIT).until(() -> work.size() == expected);
    // One thread takes all requests, so with this answer it has finished with the earlier ones.
    try (Socket health = new Socket(port.address(), port.port())) {
      health.getOutputStream().write("GET /healthz HTTP/1.0\r\n\r\n".getBytes(UTF_8));
      assertThat(answerTo(health)).endsWith("ok\n");
    }
    return added;
  }

  private void doAllWork() {
    while (!work.isEmpty()) {
      work.remove().run();
    }
  }

  private static String answerTo(Socket client) throws IOException {
    return new String(client.getInputStream().readAllBytes(), UTF_8);
  }
}
