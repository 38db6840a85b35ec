package dev.shopwindow.e2e.dashboard;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What programs get from one running consumer, and who gets nothing. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ApiTest {
  private static final String TOKEN = "a+token/with;odd=characters";
  private static final int CROWD_OF_SHOPS = 3_000;

  private Rig rig;
  private Running consumer;
  private Visitor visitor;

  @BeforeAll
  void countAMorning() throws IOException {
    rig = new Rig();
    Path secret = Files.writeString(rig.folder.resolve("secret"), TOKEN + "\r\n");
    Path shops = Files.writeString(rig.folder.resolve("shops.csv"), "id,name\n2,Old Market\n");
    rig.send(
        sale(at("09:00:10"), "1", "999999999999.9999"),
        sale(at("09:00:20"), "1", "999999999999.9999"),
        sale(at("09:00:30"), "2", "0.10"),
        sale(at("09:01:00"), "2", "5"),
        sale(at("09:06:30"), "10", "7.50"));
    rig.sendText("junk");
    rig.send(
        IntStream.range(0, CROWD_OF_SHOPS)
            .mapToObj(shop -> sale(at("08:00:00"), "shop " + shop, "1"))
            .toArray(Sale[]::new));
    consumer = rig.start("consume", "--http-token-file=" + secret, "--shops-file=" + shops);
    visitor = Visitor.of(consumer);
    consumer.await(() -> visitor.get("/api/totals?limit=1").body().contains("watermark"));
  }

  @AfterAll
  void stop() throws IOException {
    rig.close();
  }

  @Test
  void givesBusinessDays() {
    assertThat(visitor.get("/api/days?shop=2&from=2019-03-26&to=2019-03-26").body())
        .startsWith(
            """
 {"days":[{"day":"2019-03-26","shopId":"2","totalCost":5.10,"count":2,"units":2,"shopName":"Old Market"}],"more":false,""");
    assertThat(visitor.get("/api/days?from=2019-03-27").body()).startsWith("{\"days\":[]");
    assertThat(visitor.get("/api/days?to=today").statusCode()).isEqualTo(400);
  }

  @Test
  void givesExactTotalsWithNames() {
    HttpResponse<String> answer = visitor.get("/api/totals?shop=1&shop=2&to=2019-03-26T09:01:00Z");

    assertThat(answer.headers().firstValue("Content-Type")).hasValue("application/json");
    assertThat(answer.body())
        .startsWith(
            """
            {"totals":[{"windowStart":"2019-03-26T09:00:00Z","windowEnd":"2019-03-26T09:01:00Z",\
            "shopId":"1","totalCost":1999999999999.9998,"count":2,"units":2,"closed":true},\
            {"windowStart":"2019-03-26T09:00:00Z","windowEnd":"2019-03-26T09:01:00Z",\
            "shopId":"2","shopName":"Old Market","totalCost":0.10,"count":1,"units":1,\
            "closed":true}],"more":false,""")
        .endsWith("\"watermark\":\"2019-03-26T09:01:30Z\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "limit=3,                                                 10 2 1, true",
    "shop=2,                                                  2 2,    false",
    "shop=2&limit=2&from=2019-03-26,                          2 2,    false",
    "from=2019-03-26T09:01:00Z,                               10 2,   false",
    "from=2019-03-26T10:00:00+01:00&to=2019-03-26T09:06:00Z,  2 1 2,  false",
    "shop=nobody,                                             '',     false"
  })
  void filtersWithTheNewestWindowFirst(String query, String shops, boolean more)
      throws IOException {
    JsonNode answer = new ObjectMapper().readTree(visitor.get("/api/totals?" + query).body());

    assertThat(String.join(" ", answer.findValuesAsText("shopId"))).isEqualTo(shops);
    assertThat(answer.get("more").asBoolean()).isEqualTo(more);
  }

  @ParameterizedTest
  @CsvSource({
    "limit=0,                        from 1 to 10000",
    "limit=99999999999,              from 1 to 10000",
    "limit=1&limit=2,                only once",
    "from=yesterday,                 such as 2019-03-26T09:00:00Z",
    "from=2020-01-01&to=2019-01-01,  Swap them",
    "shopId=1,                       'Use shop, from, to, limit'",
    "shop=%ff,                       UTF-8"
  })
  void explainsAWrongQuery(String query, String wayOut) {
    HttpResponse<String> answer = visitor.get("/api/totals?" + query);

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).contains(wayOut);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/main.js",
        "/uplot.js",
        "/api/page",
        "/api/events",
        "/api/totals",
        "/api/days",
        "/metrics"
      })
  void needsTheTokenAndOnlyReads(String path) throws IOException {
    assertThat(visitor.send("GET", path).statusCode()).isEqualTo(401);
    assertThat(visitor.send("GET", path + "?token=wrong").statusCode()).isEqualTo(401);
    assertThat(visitor.send("GET", path, "Authorization", "Bearer " + TOKEN + "x").statusCode())
        .isEqualTo(401);
    assertThat(visitor.send("POST", path, "Authorization", "Bearer " + TOKEN).statusCode())
        .isEqualTo(405);

    HttpResponse<InputStream> answer = visitor.open(path);
    answer.body().close();
    assertThat(answer.statusCode()).isEqualTo(200);
    assertThat(answer.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'; script-src 'self';")
        .doesNotContain("unsafe");
  }

  @Test
  void tradesTheLinkForACookieAndKeepsTheTokenOutOfTheLog() {
    HttpResponse<String> welcome = visitor.send("GET", "/?token=" + TOKEN);
    String setCookie = welcome.headers().firstValue("Set-Cookie").orElseThrow();
    String cookie = setCookie.substring(0, setCookie.indexOf(';'));

    assertThat(welcome.statusCode()).isEqualTo(303);
    assertThat(welcome.headers().firstValue("Location")).hasValue("./");
    assertThat(setCookie).contains("HttpOnly", "SameSite=Lax").doesNotContain(TOKEN, "Secure");
    assertThat(visitor.send("GET", "/metrics", "Cookie", cookie).statusCode()).isEqualTo(200);
    assertThat(visitor.send("GET", "/metrics", "Cookie", cookie + "0").statusCode()).isEqualTo(401);
    assertThat(
            visitor
                .send("GET", "/?token=" + TOKEN, "X-Forwarded-Proto", "https")
                .headers()
                .allValues("Set-Cookie"))
        .singleElement()
        .asString()
        .endsWith("Secure");
    assertThat(consumer.log()).doesNotContain("odd");
  }

  @Test
  void tellsPrometheusTheBalanceAndTheVitals() {
    consumer.await(() -> visitor.get("/metrics").body().contains("shopwindow_state_rows 2.0"));
    consumer.await(() -> visitor.get("/metrics").body().contains("shopwindow_lag_records 0.0"));

    assertThat(visitor.get("/metrics").body())
        .contains(
            "shopwindow_records_total{verdict=\"rejected\"} 1.0",
            "shopwindow_records_total{verdict=\"late\"} 0.0",
            "shopwindow_watermark_timestamp_seconds " + (double) at("09:01:30").getEpochSecond(),
            "shopwindow_kafka_up 1.0")
        .containsPattern("shopwindow_records_read_total 300[67].0")
        .containsPattern("shopwindow_batch_duration_seconds_count [1-9]");
  }

  @Test
  void passesPromtool() throws IOException {
    Path metrics = Files.writeString(rig.folder.resolve("metrics"), visitor.get("/metrics").body());
    Process promtool =
        new ProcessBuilder(Tools.find("promtool").toString(), "check", "metrics")
            .redirectInput(metrics.toFile())
            .redirectErrorStream(true)
            .start();

    assertThat(promtool.getInputStream()).asString(UTF_8).isEmpty();
    assertThat(promtool.onExit().join().exitValue()).isZero();
    assertThat(metrics).content().contains("shopwindow_records_total");
  }

  @Test
  void commitsItsOffsetsToAGroup() {
    String group = "shopwindow-" + rig.topics.input();
    long end = rig.cluster().endOffsets(rig.topics.input()).get(0);
    var partition = new TopicPartition(rig.topics.input(), 0);

    consumer.await(
        () -> {
          var offsets =
              rig.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get();
          OffsetAndMetadata committed = offsets.get(partition);
          return offsets.size() == 4 && committed.offset() == end;
        });
  }

  @Test
  void countsOnAndStaysHealthyInACrowdOfSlowClients() throws IOException {
    List<Socket> crowd = new ArrayList<>();
    try {
      // More than the server keeps never finish their request, and more than it has threads never
      // read their half a megabyte.
      for (int i = 0; i < 600; i++) {
        crowd.add(connectAndSend("GET / HTTP/1.1\r\nHost: slow\r\nX-Unfinished: "));
      }
      for (int i = 0; i < 12; i++) {
        crowd.add(
            connectAndSend(
                "GET /api/totals?limit=10000 HTTP/1.1\r\nHost: slow\r\nAuthorization: Bearer "
                    + TOKEN
                    + "\r\n\r\n"));
      }
      Socket last = crowd.get(crowd.size() - 1);
      assertThat(last.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 200");

      // The time limit of these sockets is far below that after which the server drops idle ones.
      try (Socket check = connectAndSend("GET /healthz HTTP/1.0\r\n\r\n")) {
        assertThat(check.getInputStream()).asString(UTF_8).startsWith("HTTP/1.1 200");
      }
      assertThat(wasDropped(crowd.get(0))).as("the oldest has made room").isTrue();
      rig.send(sale(at("09:06:00"), "10", "2.50"));
      consumer.await(() -> visitor.get("/api/totals?shop=10").body().contains("10.00"));
    } finally {
      for (Socket each : crowd) {
        each.close();
      }
    }
  }

  private Socket connectAndSend(String text) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout(15_000);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), visitor.port()));
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  private static boolean wasDropped(Socket socket) throws IOException {
    try {
      socket.getInputStream().readAllBytes();
      return true;
    } catch (java.net.SocketException reset) {
      return true;
    } catch (java.net.SocketTimeoutException stillOpen) {
      return false;
    }
  }
}
