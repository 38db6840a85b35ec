package dev.shopwindow.bench.peer;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * What the harness asks of a peer.
 *
 * @param live whether to run on and publish promptly, or else to clear the backlog and exit
 * @param deduplicates whether a sale whose eventId was seen before is to be left out
 */
public record Assignment(String servers, String topic, boolean live, boolean deduplicates) {
  public static final Duration WINDOW = Duration.ofMinutes(1);
  public static final Duration WATERMARK_DELAY = Duration.ofMinutes(5);

  /** How long a live peer may hold back a total that has changed. */
  public static final Duration UPDATE_INTERVAL = Duration.ofMillis(100);

  /** Large fetches and polls, and a socket buffer that the system may grow. */
  public static final Map<String, String> READER_TUNING =
      Map.of(
          ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "5000",
          ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, Integer.toString(4 << 20),
          ConsumerConfig.RECEIVE_BUFFER_CONFIG, "-1",
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "50");

  public static Assignment of(String... arguments) {
    if (arguments.length != 3 || !arguments[2].matches("backlog|ids|live")) {
      throw new IllegalArgumentException("A peer takes: SERVERS TOPIC backlog|ids|live");
    }
    return new Assignment(
        arguments[0], arguments[1], arguments[2].equals("live"), arguments[2].equals("ids"));
  }

  public String totalsTopic() {
    return topic + "_totals";
  }

  /** A consumer that is assigned all partitions, and stands at their start. */
  public KafkaConsumer<byte[], byte[]> newReader() {
    Map<String, Object> settings = new HashMap<>(READER_TUNING);
    settings.put(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
    var reader =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    reader.assign(
        reader.partitionsFor(topic).stream()
            .map(each -> new TopicPartition(topic, each.partition()))
            .toList());
    reader.seekToBeginning(reader.assignment());
    return reader;
  }
}
