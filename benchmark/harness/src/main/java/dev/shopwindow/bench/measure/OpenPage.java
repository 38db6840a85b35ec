package dev.shopwindow.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Listens to the dashboard's events as a page does, and notes how long each sale took to be in one.
 * Each event says up to which offsets it shows the topic, as totals or as arriving sales.
 */
final class OpenPage {
  private static final Pattern LINK =
      Pattern.compile("Dashboard: (http://\\S+/)\\?token=TOKEN, with the token in (.*)");
  private static final String DATA = "data: ";

  private record Event(@Nullable Arriving arriving) {}

  private record Arriving(Map<Integer, Long> readUpTo) {}

  private final Sales sales;
  private final long firstMeasured;
  private final long originNanos;
  private final long[] nextOffsets;
  private final long[] nextNumbers;
  private final Histogram micros = new Histogram(4);
  private CompletableFuture<?> listening = new CompletableFuture<>();
  private long shown;

  /** The sales follow {@code firstOffsets}, and the first of them is due at {@code originNanos}. */
  OpenPage(Sales sales, long firstMeasured, Map<Integer, Long> firstOffsets, long originNanos) {
    this.sales = sales;
    this.firstMeasured = firstMeasured;
    this.originNanos = originNanos;
    this.nextOffsets = new long[sales.partitions()];
    this.nextNumbers = new long[sales.partitions()];
    firstOffsets.forEach((partition, offset) -> nextOffsets[partition] = offset);
  }

  /** Follows the link in a consumer's output, and listens until that consumer ends. */
  void open(String output) {
    Matcher link = LINK.matcher(output);
    if (!link.find()) {
      throw Failure.of("The consumer has printed no link to its dashboard: " + output);
    }
    String token;
    try {
      token = Files.readString(Path.of(link.group(2))).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(link.group(1) + "api/events"))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Authorization", "Bearer " + token)
            .build();
    Consumer<Stream<String>> reader = lines -> lines.forEach(this::read);
    listening =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .sendAsync(request, HttpResponse.BodyHandlers.ofLines())
            .thenApply(HttpResponse::body)
            .thenAcceptAsync(reader, task -> new Thread(task, "page").start());
  }

  private void read(String line) {
    if (line.startsWith(DATA)) {
      byte[] json = line.substring(DATA.length()).getBytes(UTF_8);
      Arriving arriving = Json.read(json, Event.class).orElseThrow().arriving();
      if (arriving != null) {
        record(arriving.readUpTo(), Duration.ofNanos(System.nanoTime() - originNanos));
      }
    }
  }

  /** {@code readAt} counts from when the first sale was due. */
  synchronized void record(Map<Integer, Long> readUpTo, Duration readAt) {
    readUpTo.forEach(
        (partition, end) -> {
          while (nextOffsets[partition] < end) {
            long number = nextNumbers[partition]++;
            if (sales.partition(number) == partition) {
              nextOffsets[partition]++;
              shown++;
              if (number >= firstMeasured) {
                micros.recordValue(readAt.minus(sales.sinceStart(number)).toNanos() / 1_000);
              }
            }
          }
        });
  }

  synchronized boolean hasShownAll() {
    if (listening.isDone()) {
      listening.join();
      throw Failure.of("The dashboard's events ended before the run did.");
    }
    return shown == sales.count();
  }

  /** In milliseconds. */
  synchronized double percentile(double percent) {
    return micros.getValueAtPercentile(percent) / 1e3;
  }
}
