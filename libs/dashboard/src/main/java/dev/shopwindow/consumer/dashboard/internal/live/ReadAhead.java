package dev.shopwindow.consumer.dashboard.internal.live;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads the input topic beyond the last batch, with a Kafka client of its own. The job knows
 * nothing of it. It takes what has been fetched and does not wait for more.
 */
final class ReadAhead implements AutoCloseable {
  /** More waiting records or sales than this are a backlog. */
  private static final int BACKLOG = 50_000;

  private static final int SKIPPED_BY_READING = 1_000;
  private static final int MAX_POLLS = 10;
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(5);
  private static final Map<String, String> TUNING =
      Map.of(
          ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest",
          // The broker answers as soon as a sale comes, so a long wait only spares idle requests.
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "500",
          ConsumerConfig.FETCH_MAX_BYTES_CONFIG, Integer.toString(4 << 20));

  private record Placed(int partition, long offset, Sale sale, boolean keyed) {}

  private final Connection connection;
  private final List<Placed> held = new ArrayList<>();
  private final Map<Integer, Long> positions = new HashMap<>();
  private @Nullable KafkaConsumer<byte[], byte[]> client;
  private @Nullable RunDecoder decoder;
  private @Nullable Offsets backlogAfter;
  private long resumeAtNanos = System.nanoTime();

  ReadAhead(Connection connection) {
    this.connection = connection;
  }

  /** The sales after the end of a batch. {@code lag} is the job's own figure. */
  Pending after(Offsets counted, Run run, long lag) {
    if (!isBacklog(counted, lag)) {
      catchUp(counted, run);
    }
    // Reading may have found one.
    if (isBacklog(counted, lag)) {
      close();
      return new Pending(List.of(), List.of(), counted, true);
    }
    return new Pending(
        held.stream().map(Placed::sale).toList(),
        held.stream().filter(each -> !each.keyed()).map(Placed::sale).toList(),
        counted.max(new Offsets(positions)),
        false);
  }

  /** Only another batch can end a backlog that reading has found. */
  private boolean isBacklog(Offsets counted, long lag) {
    return lag > BACKLOG || counted.equals(backlogAfter);
  }

  private void catchUp(Offsets counted, Run run) {
    held.removeIf(each -> counted.isPast(each.partition(), each.offset()));
    if (System.nanoTime() - resumeAtNanos >= 0 && !counted.partitions().isEmpty()) {
      try {
        read(clientFrom(counted), counted, run);
      } catch (KafkaException | Failure e) {
        LoggerFactory.getLogger(ReadAhead.class).warn("Cannot read ahead of the last batch", e);
        resumeAtNanos = System.nanoTime() + PAUSE_AFTER_FAILURE.toNanos();
        close();
      }
    }
  }

  private KafkaConsumer<byte[], byte[]> clientFrom(Offsets counted) {
    if (client == null || !positions.keySet().equals(counted.partitions())) {
      close();
      client = connection.withoutStrangers(notice -> {}).orElse(connection).newReader(TUNING);
      client.assign(counted.partitions().stream().map(this::partition).toList());
    }
    for (int number : counted.partitions()) {
      Long position = positions.get(number);
      // A seek wastes the fetch that is under way, so a few counted records are read and skipped.
      if (position == null || counted.at(number) - position > SKIPPED_BY_READING) {
        client.seek(partition(number), counted.at(number));
        positions.put(number, counted.at(number));
      }
    }
    return client;
  }

  private TopicPartition partition(int number) {
    return new TopicPartition(connection.topics().input(), number);
  }

  private void read(KafkaConsumer<byte[], byte[]> from, Offsets counted, Run run) {
    if (decoder == null) {
      decoder = new RunDecoder(run.settings(), run.cutover());
    }
    for (int polls = 0; polls < MAX_POLLS; polls++) {
      ConsumerRecords<byte[], byte[]> records = from.poll(Duration.ZERO);
      if (records.isEmpty()) {
        return;
      }
      Instant latest = Instant.now().plus(run.settings().maxClockSkew());
      for (ConsumerRecord<byte[], byte[]> record : records) {
        positions.put(record.partition(), record.offset() + 1);
        if (counted.isPast(record.partition(), record.offset())) {
          continue;
        }
        for (Item item : decoder.decode(record)) {
          if (item.reading() instanceof Sale sale && !sale.transactionTimestamp().isAfter(latest)) {
            held.add(new Placed(record.partition(), record.offset(), sale, item.key() != null));
          }
        }
        if (held.size() > BACKLOG) {
          backlogAfter = counted;
          return;
        }
      }
    }
  }

  /** Lets go of the client and the sales. The next call begins anew. */
  @Override
  public void close() {
    if (client != null) {
      client.close(CloseOptions.timeout(Duration.ZERO));
      client = null;
    }
    decoder = null;
    held.clear();
    positions.clear();
  }
}
