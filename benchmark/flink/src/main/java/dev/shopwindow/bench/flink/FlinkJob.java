package dev.shopwindow.bench.flink;

import dev.shopwindow.bench.peer.Assignment;
import dev.shopwindow.bench.peer.Purchase;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.serialization.SimpleStringSchema;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.triggers.EventTimeTrigger;
import org.apache.flink.streaming.api.windowing.triggers.ProcessingTimeoutTrigger;
import org.apache.flink.streaming.api.windowing.triggers.Trigger;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;

/** Totals per shop and window, with whichever parser it is given. */
final class FlinkJob {
  private static final long LIVE_BUFFER_TIMEOUT_MS = 5;

  private FlinkJob() {}

  static void run(Assignment assignment, DeserializationSchema<Purchase> parser) throws Exception {
    StreamExecutionEnvironment flink = environment(assignment);
    // Given to the source, it keeps a watermark for each partition.
    WatermarkStrategy<Purchase> watermarks =
        WatermarkStrategy.<Purchase>forBoundedOutOfOrderness(Assignment.WATERMARK_DELAY)
            .withTimestampAssigner((purchase, appendedAt) -> purchase.soldAt);
    var windows =
        flink
            .fromSource(source(assignment, parser), watermarks, "sales")
            .keyBy(purchase -> purchase.shop)
            .window(TumblingEventTimeWindows.of(Assignment.WINDOW))
            .trigger(trigger(assignment));
    var totals =
        assignment.deduplicates()
            ? windows.aggregate(new Deduplicating(), new Labelling())
            : windows.aggregate(new Summing(), new Labelling());
    totals.sinkTo(sink(assignment));
    flink.execute();
  }

  private static StreamExecutionEnvironment environment(Assignment assignment) {
    StreamExecutionEnvironment flink = LocalFlink.environment(new Configuration());
    return assignment.live() ? flink.setBufferTimeout(LIVE_BUFFER_TIMEOUT_MS) : flink;
  }

  /** Left to itself, Flink would publish a window only when the watermark closes it. */
  private static Trigger<Object, TimeWindow> trigger(Assignment assignment) {
    return assignment.live()
        ? ProcessingTimeoutTrigger.of(EventTimeTrigger.create(), Assignment.UPDATE_INTERVAL)
        : EventTimeTrigger.create();
  }

  private static KafkaSource<Purchase> source(
      Assignment assignment, DeserializationSchema<Purchase> parser) {
    var source =
        KafkaSource.<Purchase>builder()
            .setBootstrapServers(assignment.servers())
            .setTopics(assignment.topic())
            .setStartingOffsets(OffsetsInitializer.earliest())
            .setValueOnlyDeserializer(parser);
    Assignment.READER_TUNING.forEach(source::setProperty);
    source.setProperty("commit.offsets.on.checkpoint", "false");
    return (assignment.live() ? source : source.setBounded(OffsetsInitializer.latest())).build();
  }

  private static KafkaSink<String> sink(Assignment assignment) {
    return KafkaSink.<String>builder()
        .setBootstrapServers(assignment.servers())
        .setRecordSerializer(
            KafkaRecordSerializationSchema.builder()
                .setTopic(assignment.totalsTopic())
                .setValueSerializationSchema(new SimpleStringSchema())
                .build())
        .build();
  }
}
