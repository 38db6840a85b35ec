package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;

/** An open connection to Kafka, for questions about its topics. */
public final class Cluster implements AutoCloseable {
  private static final Duration METADATA_TIMEOUT = Duration.ofSeconds(5);

  /** Whether this is a service's connection, which waits for as long as it takes. */
  final boolean isService;

  final KnownTopics known;
  final Terminal terminal;
  private final Connection connection;
  private final Admin admin;
  private final Brokers brokers;
  private final TopicMetadata metadata;
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  Cluster(Connection connection, Terminal terminal, boolean isService) {
    this.connection = connection;
    this.terminal = terminal;
    this.isService = isService;
    this.admin = connection.newAdmin();
    this.brokers = new Brokers(admin);
    this.metadata = new TopicMetadata(admin);
    Supplier<Duration> timeToSpread = () -> brokers.areSeveral() ? METADATA_TIMEOUT : Duration.ZERO;
    this.known = new KnownTopics(metadata::describe, timeToSpread, terminal.stop());
  }

  /** For a service: says once that it waits, and waits until Kafka answers or it is stopped. */
  public static Cluster await(Connection connection, Terminal terminal) {
    return new Bootstrap(connection, terminal, true).connect();
  }

  /** For a command that a person waits for: gives up after a few seconds. */
  public static Cluster connect(Connection connection, Terminal terminal) {
    return new Bootstrap(connection, terminal, false).connect();
  }

  /** Closes this connection otherwise. */
  Optional<Cluster> ifBrokersAreListed() {
    boolean listed = false;
    try {
      listed = brokers.find();
      return listed ? Optional.of(this) : Optional.empty();
    } finally {
      if (!listed) {
        close();
      }
    }
  }

  /** Whether any broker answers within a few seconds. */
  public boolean answers() {
    return brokers.anyAnswers();
  }

  public Connection connection() {
    return connection;
  }

  public Topics topics() {
    return connection.topics();
  }

  /** Kafka's id of a topic, or nothing if there is no such topic. */
  public Optional<String> topicId(String topic) {
    return Optional.ofNullable(topicIds(List.of(topic)).get(topic));
  }

  /** The same for several topics, in one request. Those that do not exist are left out. */
  public Map<String, String> topicIds(Collection<String> topics) {
    Map<String, String> ids = new HashMap<>();
    known.describe(topics).forEach((topic, found) -> ids.put(topic, found.topicId().toString()));
    return ids;
  }

  /** By partition, the oldest offset that is kept. Empty if there is no such topic. */
  public Map<Integer, Long> startOffsets(String topic) {
    return offsets(topic, OffsetSpec.earliest());
  }

  /** By partition, the offset after the last committed record. Empty if there is no such topic. */
  public Map<Integer, Long> endOffsets(String topic) {
    return offsets(topic, OffsetSpec.latest());
  }

  public boolean isEmpty(String topic) {
    return startOffsets(topic).equals(endOffsets(topic));
  }

  /** After the last records, also those of transactions that are still open. */
  public Map<Integer, Long> uncommittedEndOffsets(String topic) {
    return offsets(topic, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
  }

  private Map<Integer, Long> offsets(String topic, OffsetSpec which) {
    return offsets(topic, which, IsolationLevel.READ_COMMITTED);
  }

  private Map<Integer, Long> offsets(String topic, OffsetSpec which, IsolationLevel isolation) {
    return known.onceSpread(
        () -> {
          TopicDescription found = known.describe(List.of(topic)).get(topic);
          return found == null ? new TreeMap<>() : metadata.offsets(found, which, isolation);
        });
  }

  /** Tells the user something about this Kafka, unless it has been said. */
  public void sayOnce(String notice) {
    if (said.add(notice)) {
      terminal.say(notice);
    }
  }

  /** For requests that this class does not make. It is closed with the cluster. */
  public Admin admin() {
    return admin;
  }

  /** Whether an exception means only that Kafka cannot be reached at present. */
  public static boolean isAway(Throwable thrown) {
    return KafkaErrors.isAway(thrown);
  }

  /** Waits for Kafka's answer. A refusal becomes a failure, with Kafka's exception as its cause. */
  public static <T> T join(KafkaFuture<T> answer) {
    return KafkaErrors.join(answer);
  }

  /** What to tell a user about a query's exception, if that is known or comes from Kafka. */
  public static Optional<Failure> explain(Throwable thrown) {
    return KafkaErrors.explain(thrown);
  }

  /** What to tell a user about an exception from a Kafka client. */
  public static Failure failure(Throwable cause) {
    return KafkaErrors.failure(cause);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
