package dev.shopwindow.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.DaysTopic;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The topics as a consumer would leave them, written without Spark. Each shop sells for 10.00 at
 * noon of each day from 1 January 2020, and every second day's sales are late.
 */
record LongHistory(int shops, int days) {
  private static final Instant FIRST_NOON = Instant.parse("2020-01-01T12:00:00Z");
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final ZoneId UTC = ZoneId.of("UTC");
  private static final BusinessCalendar CALENDAR = new BusinessCalendar(UTC, LocalTime.MIDNIGHT);

  int sales() {
    return shops * days;
  }

  void writeTo(Cluster cluster) {
    Topics topics = cluster.topics();
    TopicSetup.createOutputs(cluster);
    Run run = newRun(cluster);
    long offset = 0;
    long late = 0;
    try (Producer<byte[], byte[]> kafka =
        cluster.connection().newProducer(Map.of("linger.ms", "100", "batch.size", "200000"))) {
      // Shop by shop, which is not the order in which the results are printed.
      for (int shop = shops; shop > 0; shop--) {
        for (int day = 0; day < days; day++) {
          Instant noon = FIRST_NOON.plus(Duration.ofDays(day));
          var sale = new Sale(noon, "" + shop, null, BigDecimal.ONE, BigDecimal.TEN, null, null);
          Window window = new Window(noon, noon.plus(MINUTE));
          var unused =
              kafka.send(new ProducerRecord<>(topics.input(), 0, null, SaleEncoder.encode(sale)));
          if (day % 2 == 1) {
            LateSale missed = new LateSale(0, offset, sale, List.of(window), 0);
            publish(kafka, topics.late(), missed.key(), missed);
            late++;
          } else {
            Total total = Total.of(window, sale);
            publish(kafka, topics.totals(), total.key(), total);
          }
          DayTotal takings = DayTotal.of(sale, CALENDAR).published(run, 1, null);
          publish(kafka, topics.days(), takings.key(), takings);
          offset++;
        }
      }
      kafka.flush();
      Counts counts = new Counts(offset, offset - late, late, 0, 0);
      Map<Integer, Long> ends = cluster.endOffsets(topics.input());
      Instant watermark = FIRST_NOON.plus(Duration.ofDays(days));
      var progress = new Progress(run, 1, ends, watermark, 0, counts, counts, List.of(), Map.of());
      publish(kafka, topics.progress(), Progress.KEY, progress);
    }
  }

  private static Run newRun(Cluster cluster) {
    String topic = cluster.topics().input();
    var settings =
        new Settings(MINUTE, MINUTE, MINUTE, MINUTE, OutputMode.UPDATE, UTC, FieldMapping.NONE);
    Map<Integer, Long> starts = cluster.startOffsets(topic);
    Run run = Run.of("long", topic, cluster.topicId(topic).orElseThrow(), settings, starts);
    String daysId = new DaysTopic(cluster).open(run).orElseThrow();
    return run.continued(new Cutover(0, starts), daysId, Duration.ofDays(7));
  }

  private static void publish(
      Producer<byte[], byte[]> kafka, String topic, String key, Object value) {
    var unused =
        kafka.send(
            new ProducerRecord<>(topic, key.getBytes(UTF_8), Json.write(value).getBytes(UTF_8)));
  }
}
