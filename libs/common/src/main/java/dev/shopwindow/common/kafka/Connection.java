package dev.shopwindow.common.kafka;

import dev.shopwindow.common.kafka.config.Security;
import dev.shopwindow.common.kafka.probe.Listeners;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * How to reach Kafka. Every client is made here, so each gets the user's properties, and none of
 * those can switch off what the totals depend on.
 */
public record Connection(String servers, Topics topics, Map<String, String> userProperties)
    implements Serializable {

  public static final String DEFAULT_TOPIC = "shops_records";

  // A broker that is cut off sends no error. With Kafka's defaults a client would wait 30 s for it
  // before it tries another.
  private static final Map<String, String> TIMEOUTS =
      Map.of(
          CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, "10000",
          CommonClientConfigs.SOCKET_CONNECTION_SETUP_TIMEOUT_MS_CONFIG, "2000",
          CommonClientConfigs.SOCKET_CONNECTION_SETUP_TIMEOUT_MAX_MS_CONFIG, "5000",
          // An admin client stays with a frozen leader until its list of brokers has lost that one.
          CommonClientConfigs.METADATA_MAX_AGE_CONFIG, "3000");

  public Connection {
    userProperties = Map.copyOf(userProperties);
  }

  /** The user's properties override the tuning. */
  public Producer<byte[], byte[]> newProducer(Map<String, String> tuning) {
    Map<String, Object> properties = new HashMap<>(tuning);
    properties.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    properties.putAll(writerProperties());
    return ClientSettings.<Producer<byte[], byte[]>>explaining(
        () ->
            Security.of(userProperties).equals(Security.NONE)
                ? new KafkaProducer<>(
                    properties, new ByteArraySerializer(), new ByteArraySerializer())
                : new WatchedProducer(properties, this));
  }

  /** The properties of every writer, Spark's too. It is idempotent, and waits for all replicas. */
  public Map<String, String> writerProperties() {
    Map<String, String> properties = clientProperties();
    List.of("transactional.id", "key.serializer", "value.serializer").forEach(properties::remove);
    properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "true");
    properties.put(ProducerConfig.ACKS_CONFIG, "all");
    return properties;
  }

  /** The properties of every reader, Spark's too. An aborted transaction is no sale. */
  public Map<String, String> readerProperties() {
    Map<String, String> properties = clientProperties();
    List.of("group.id", "auto.offset.reset", "enable.auto.commit").forEach(properties::remove);
    List.of("interceptor.classes", "key.deserializer", "value.deserializer")
        .forEach(properties::remove);
    // A poll unpacks all of its records at once, and each can grow to a megabyte or more.
    properties.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "64");
    // Lets the system grow the buffer, so that the next fetch arrives while this one is worked on.
    properties.putIfAbsent(ConsumerConfig.RECEIVE_BUFFER_CONFIG, "-1");
    // Readers here ask only for records that exist. Their next request queues behind the fetch
    // that they leave open, which by default would add half a second to every batch.
    properties.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "10");
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    return properties;
  }

  /** A consumer with no group, to which the caller assigns its partitions. */
  public KafkaConsumer<byte[], byte[]> newReader() {
    return newReader(Map.of());
  }

  /** The same, but it skips records that Kafka has deleted, where the other fails. */
  public KafkaConsumer<byte[], byte[]> newSkippingReader() {
    return newReader(Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest"));
  }

  /** The same as the first, but for these properties. */
  public KafkaConsumer<byte[], byte[]> newReader(Map<String, String> overrides) {
    Map<String, Object> properties = new HashMap<>(readerProperties());
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    // This consumer bounds a poll by its bytes.
    String perPoll = ConsumerConfig.MAX_POLL_RECORDS_CONFIG;
    properties.put(perPoll, userProperties.getOrDefault(perPoll, "1000"));
    properties.putAll(overrides);
    return ClientSettings.explaining(() -> BoundedConsumer.of(properties));
  }

  /**
   * This connection without the servers that are not its kind of Kafka, once one of them answers.
   */
  public Optional<Connection> withoutStrangers(Consumer<String> notices) {
    List<String> usable = Listeners.usable(clientProperties(), notices);
    boolean all = usable.size() == servers.split(",", -1).length;
    return usable.isEmpty()
        ? Optional.empty()
        : Optional.of(
            all ? this : new Connection(String.join(",", usable), topics, userProperties));
  }

  public Admin newAdmin() {
    Map<String, Object> properties = new HashMap<>(clientProperties());
    // Its requests are small, and a batch makes several in a row.
    String timeout = CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG;
    properties.put(timeout, userProperties.getOrDefault(timeout, "5000"));
    return Admin.create(properties);
  }

  Map<String, String> clientProperties() {
    Map<String, String> properties = new HashMap<>(TIMEOUTS);
    if (userProperties.containsKey(CommonClientConfigs.SOCKET_CONNECTION_SETUP_TIMEOUT_MS_CONFIG)) {
      // Or ours would cap the user's.
      properties.remove(CommonClientConfigs.SOCKET_CONNECTION_SETUP_TIMEOUT_MAX_MS_CONFIG);
    }
    properties.putAll(userProperties);
    properties.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
    return properties;
  }

  /** Leaves out the user's properties, which may hold passwords. */
  @Override
  public String toString() {
    return topics.input() + " at " + servers;
  }
}
