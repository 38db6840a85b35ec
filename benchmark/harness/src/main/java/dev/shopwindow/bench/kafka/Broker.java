package dev.shopwindow.bench.kafka;

import dev.shopwindow.bench.process.Child;
import dev.shopwindow.bench.process.Launcher;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.common.kafka.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.awaitility.Awaitility;

/** A running {@code shopwindow broker}, and its topics. */
public final class Broker implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(3);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
  private static final Pattern READY = Pattern.compile("ready at (127\\.0\\.0\\.1:\\d+)\\.");

  private final Child process;
  private final String address;
  private final Admin admin;

  private Broker(Child process, String address) {
    this.process = process;
    this.address = address;
    this.admin = Admin.create(Map.of("bootstrap.servers", address));
  }

  public static Broker start(Launcher launcher, Path dataDir) {
    Child process = launcher.broker(dataDir);
    Matcher ready = READY.matcher("");
    process.runUntil(
        "start",
        TIMEOUT,
        () -> {
          process.runFor(POLL_INTERVAL);
          return ready.reset(process.output()).find();
        });
    return new Broker(process, ready.group(1));
  }

  public String address() {
    return address;
  }

  /** Makes an empty input topic, in place of any that has the name. */
  public void recreate(String topic) {
    recreate(topic, Sales.USUAL_PARTITIONS);
  }

  public void recreate(String topic, int partitions) {
    delete(name -> name.equals(topic));
    create(topic, partitions);
  }

  /** Removes all that a contender has left, and gives the next an empty topic for its totals. */
  public void resetOutputsOf(String topic) {
    delete(name -> name.startsWith(topic + "_"));
    create(new Topics(topic).totals(), 1);
  }

  /** By partition. Empty if there is no such topic. */
  public Map<Integer, Long> endOffsets(String topic) {
    Map<Integer, Long> ends = new HashMap<>();
    if (topics().contains(topic)) {
      Map<TopicPartition, OffsetSpec> request = new HashMap<>();
      join(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
          .flatMap(description -> description.partitions().stream())
          .forEach(
              each ->
                  request.put(new TopicPartition(topic, each.partition()), OffsetSpec.latest()));
      join(admin.listOffsets(request).all())
          .forEach((partition, end) -> ends.put(partition.partition(), end.offset()));
    }
    return ends;
  }

  public long recordsOn(String topic) {
    return endOffsets(topic).values().stream().mapToLong(Long::longValue).sum();
  }

  private void create(String topic, int partitions) {
    join(admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1))).all());
    await("the topic " + topic, () -> endOffsets(topic).size() == partitions);
  }

  private void delete(Predicate<String> which) {
    join(admin.deleteTopics(topics().stream().filter(which).toList()).all());
    await("the removal of topics", () -> topics().stream().noneMatch(which));
  }

  private Set<String> topics() {
    return join(admin.listTopics().names());
  }

  /** The broker learns of a change a moment after the controller has confirmed it. */
  private static void await(String what, Callable<Boolean> done) {
    Awaitility.await(what)
        .pollInSameThread()
        .pollInterval(POLL_INTERVAL)
        .atMost(TIMEOUT)
        .ignoreExceptionsMatching(thrown -> thrown.getCause() instanceof RetriableException)
        .until(done);
  }

  private static <T> T join(KafkaFuture<T> answer) {
    return answer.toCompletionStage().toCompletableFuture().join();
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
    process.close();
  }
}
