package dev.shopwindow.cli.tutorial.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.kafka.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryProgress;
import org.jspecify.annotations.Nullable;

/**
 * A step's program on a thread, and the sales that it gets: a delivery, and then all that Spark
 * makes of it.
 */
final class Lesson implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  /** A step's main method. */
  interface Step {
    void run(String... arguments) throws Exception;
  }

  final Path folder;
  private final EmbeddedBroker broker;
  private final Cluster cluster;
  private final Producer<byte[], byte[]> till;
  private final Terminal terminal;
  private long sent;

  /** Starts a Kafka, of which nothing is left afterwards. */
  Lesson(Terminal terminal) throws IOException {
    this.folder = Files.createTempDirectory("shopwindow-tutorial-");
    this.broker = EmbeddedBroker.start(folder, Ports.anyFree());
    this.cluster =
        Cluster.await(
            new Connection(broker.address(), new Topics(Connection.DEFAULT_TOPIC), Map.of()),
            terminal);
    this.terminal = terminal;
    new TopicSetup(1, null).createInput(cluster);
    // A delivery must reach Kafka in one piece, or Spark could cut it in two.
    this.till = cluster.connection().newProducer(Map.of("linger.ms", "60000"));
  }

  String servers() {
    return broker.address();
  }

  void send(List<String> records) {
    terminal.out().println("\nThe till sends " + records.size() + " records.");
    for (String record : records) {
      var unused =
          till.send(new ProducerRecord<>(cluster.topics().input(), record.getBytes(UTF_8)));
    }
    till.flush();
    sent += records.size();
  }

  /** Starts the program on the first delivery, and stops it after the last. */
  void run(Step step, String argument, List<List<String>> deliveries) throws TimeoutException {
    send(deliveries.get(0));
    FutureTask<?> program =
        new FutureTask<>(
            () -> {
              step.run(servers(), argument);
              return true;
            });
    new Thread(program, "step").start();
    StreamingQuery query = queryOf(program);
    try {
      catchUp(query);
      for (List<String> delivery : deliveries.subList(1, deliveries.size())) {
        send(delivery);
        catchUp(query);
      }
    } catch (Exception e) {
      throw failed(e);
    } finally {
      query.stop();
    }
  }

  private StreamingQuery queryOf(Future<?> program) {
    while (!program.isDone()) {
      var session = SparkSession.getDefaultSession();
      if (session.isDefined() && session.get().streams().active().length > 0) {
        return session.get().streams().active()[0];
      }
      terminal.stop().pause(POLL_INTERVAL);
    }
    try {
      program.get();
      throw Failure.of(
          "The step has ended without a running query. It must call start() and awaitTermination().");
    } catch (ExecutionException | InterruptedException e) {
      throw failed(e);
    }
  }

  private static Failure failed(Exception thrown) {
    return Failure.of("The step failed: " + Causes.describe(thrown), thrown);
  }

  private void catchUp(StreamingQuery query) {
    do {
      query.processAllAvailable();
    } while (query.isActive() && !hasReadAll(query.lastProgress()));
    // For the empty micro-batch that follows a new watermark.
    query.processAllAvailable();
    terminal.stop().throwIfRaised();
  }

  private boolean hasReadAll(@Nullable StreamingQueryProgress last) {
    return last != null && last.sources()[0].endOffset().contains(":" + sent + "}");
  }

  @Override
  public void close() {
    till.close();
    cluster.close();
    broker.close();
    FileUtils.deleteQuietly(folder.toFile());
  }
}
