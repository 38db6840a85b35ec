package dev.shopwindow.bench.streams;

import dev.shopwindow.bench.peer.Assignment;
import dev.shopwindow.bench.peer.Purchase;
import dev.shopwindow.bench.peer.RunningTotal;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.TimeWindows;
import org.apache.kafka.streams.kstream.WindowedSerdes;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/** Totals per shop and window. The input is keyed by shop, so nothing is repartitioned. */
public final class StreamsJob {
  private StreamsJob() {}

  public static void main(String[] arguments) {
    Assignment assignment = Assignment.of(arguments);
    FinishLine finish = assignment.live() ? FinishLine.never() : FinishLine.atEndOf(assignment);
    // Closing flushes the cache, and so publishes the last totals.
    try (var streams = new KafkaStreams(topology(assignment, finish), settings(assignment))) {
      streams.setUncaughtExceptionHandler(finish::fail);
      streams.start();
      finish.await();
    }
  }

  private static Topology topology(Assignment assignment, FinishLine finish) {
    // A broken record has no value. It still needs a time, so that the finish line sees it.
    TimestampExtractor soldAt =
        (record, partitionTime) ->
            record.value() instanceof Purchase sale ? sale.soldAt : Math.max(0, partitionTime);
    var store =
        Stores.inMemoryWindowStore(
            "totals", Assignment.WINDOW.plus(Assignment.WATERMARK_DELAY), Assignment.WINDOW, false);
    var windowAndShop =
        WindowedSerdes.timeWindowedSerdeFrom(String.class, Assignment.WINDOW.toMillis());
    StreamsBuilder builder = new StreamsBuilder();
    var records =
        builder.stream(
            assignment.topic(),
            Consumed.with(Serdes.String(), Formats.purchases()).withTimestampExtractor(soldAt));
    var sales = records.filter((shop, purchase) -> purchase != null);
    var unique = assignment.deduplicates() ? sales.processValues(new Deduplicator()) : sales;
    unique
        .groupByKey()
        .windowedBy(TimeWindows.ofSizeAndGrace(Assignment.WINDOW, Assignment.WATERMARK_DELAY))
        .aggregate(
            RunningTotal::new,
            (shop, purchase, total) -> total.add(purchase.cents, 1),
            Materialized.<String, RunningTotal>as(store)
                .withValueSerde(Formats.totals())
                .withCachingEnabled())
        .toStream()
        .mapValues((key, total) -> total.toJson(key.window().start(), key.key()))
        .to(assignment.totalsTopic(), Produced.with(windowAndShop, Serdes.String()));
    records.process(finish::watcher);
    return builder.build();
  }

  private static StreamsConfig settings(Assignment assignment) {
    Map<String, Object> settings = new HashMap<>(Assignment.READER_TUNING);
    settings.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, assignment.servers());
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, assignment.topic() + "_" + UUID.randomUUID());
    settings.put(StreamsConfig.STATE_DIR_CONFIG, "state");
    settings.put(
        StreamsConfig.NUM_STREAM_THREADS_CONFIG, Runtime.getRuntime().availableProcessors());
    // The first thread would otherwise work alone for 3 s before it hears of the others.
    settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 200);
    if (assignment.live()) {
      // A commit flushes the cache.
      settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, Assignment.UPDATE_INTERVAL.toMillis());
      settings.put(ProducerConfig.LINGER_MS_CONFIG, 5);
    }
    return new StreamsConfig(settings);
  }
}
