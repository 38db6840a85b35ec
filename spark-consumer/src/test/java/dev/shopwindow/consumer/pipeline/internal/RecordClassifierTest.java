package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static dev.shopwindow.consumer.Fixtures.settings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.intake.BatchLimits;
import dev.shopwindow.consumer.source.OffsetRange;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordClassifierTest {
  private static final Place PLACE = new Place(2, 41, 0);

  private final Sale sale = sale("09:00:50", "2.50");
  private Settings settings = TUMBLING;
  private Instant watermark = Instant.EPOCH;
  private long arrival = at("11:00").toEpochMilli();
  private TimestampType stampedBy = TimestampType.CREATE_TIME;
  private Instant lastArrival = at("14:00");
  private StatePolicy policy = Contexts.POLICY;
  private Cutover cutover = new Cutover(0, Map.of());

  @Test
  void countsASaleBehindTheWatermarkWhileItsWindowIsOpen() {
    watermark = at("09:00:59.999");

    assertThat(classify(sale)).isEqualTo(new Verdict.Counted(sale, PLACE));
  }

  @Test
  void keepsASaleThatMissedItsWindowAsLateWithItsPlace() {
    watermark = at("09:01");

    var missed = List.of(new Window(at("09:00"), at("09:01")));
    assertThat(classify(sale)).isEqualTo(new Verdict.Late(LateSale.at(PLACE, sale, missed), PLACE));
  }

  @Test
  void namesOnlyTheSlidingWindowsThatAreClosed() {
    settings = settings(3, 1, OutputMode.UPDATE);
    watermark = at("09:01");

    assertThat(((Verdict.Late) classify(sale)).late().missedWindows())
        .containsExactly(new Window(at("08:58"), at("09:01")));
  }

  @Test
  void findsNothingLateInCompleteMode() {
    settings = settings(1, 1, OutputMode.COMPLETE);
    watermark = at("10:00");

    assertThat(classify(sale)).isEqualTo(new Verdict.Counted(sale, PLACE));
  }

  @Test
  void allowsATillsClockToBeAMinuteAheadOfKafkas() {
    assertThat(classify(sale("11:01:00", "1.00"))).isInstanceOf(Verdict.Counted.class);
    assertThat(rejectionOf(sale("11:01:01", "1.00")).detail())
        .endsWith("over 1m ahead of Kafka's clock");
  }

  @ParameterizedTest
  @ValueSource(longs = {-1, 4_102_444_800_000L})
  void goesByItsOwnClockWhereKafkasTimestampIsAbsentOrAhead(long timestamp) {
    arrival = timestamp;

    assertThat(classify(sale("12:01:00", "1.00"))).isInstanceOf(Verdict.Counted.class);
    assertThat(rejectionOf(sale("12:01:01", "1.00")).detail()).endsWith("the consumer's clock");
  }

  @Test
  void believesTheBrokersTimestampWhileItsOwnClockIsBehind() {
    stampedByTheBrokerAt("13:00");

    assertThat(classify(sale("13:01:00", "1.00"))).isInstanceOf(Verdict.Counted.class);
    assertThat(rejectionOf(sale("13:01:01", "1.00")).detail()).endsWith("Kafka's clock");
  }

  @Test
  void doesNotBelieveATimestampThatTheBrokerHasGoneBackOn() {
    stampedByTheBrokerAt("13:00");
    lastArrival = at("11:00");

    assertThat(classify(sale("12:01:00", "1.00"))).isInstanceOf(Verdict.Counted.class);
    assertThat(rejectionOf(sale("13:00:00", "1.00")).reason()).isEqualTo(Rejection.Reason.FUTURE);
  }

  @Test
  void retriesABatchOfFormat2ByTheRuleOfItsFirstAttempt() {
    stampedByTheBrokerAt("13:00");
    String stored = Json.write(policy).replace(",\"believesKafkasClock\":true", "");
    policy = Json.read(stored.getBytes(UTF_8), StatePolicy.class).orElseThrow();

    assertThat(rejectionOf(sale("13:00:00", "1.00")).detail()).endsWith("the consumer's clock");
  }

  @Test
  void retriesABatchOfFormat1ByTheRuleOfItsFirstAttempt() {
    stampedByTheBrokerAt("13:00");
    cutover = new Cutover(0, Map.of(2, 42L));

    assertThat(rejectionOf(sale("13:00:00", "1.00")).detail()).endsWith("the consumer's clock");
  }

  private void stampedByTheBrokerAt(String time) {
    stampedBy = TimestampType.LOG_APPEND_TIME;
    arrival = at(time).toEpochMilli();
  }

  @Test
  void keepsTheBytesOfARecordThatIsNoSale() {
    RejectedRecord rejected = rejectionOf(new Rejection(Rejection.Reason.NOT_JSON, "junk"));

    assertThat(rejected.key()).isEqualTo("2:41");
    assertThat(rejected.reason()).isEqualTo(Rejection.Reason.NOT_JSON);
    assertThat(rejected.keptBytes()).containsExactly(1, 2, 3);
  }

  private RejectedRecord rejectionOf(Reading reading) {
    return ((Verdict.Rejected) classify(reading)).rejected();
  }

  private Verdict classify(Reading reading) {
    byte[] value = {1, 2, 3};
    var decoded = Contexts.decoded(Contexts.record(value, arrival, stampedBy), reading);
    var limits = new BatchLimits(watermark, at("12:00"));
    var batch = new BatchContext(0, limits, policy, Map.of(), 0, false, Map.of(2, 900L));
    // The partition's last record in this micro-batch is in another task's range.
    LastArrival last = range -> range.until() == 900 ? lastArrival : Instant.EPOCH;
    return new RecordClassifier(settings, cutover, last)
        .apply(
            Contexts.of(batch, new StageContext.Range(new OffsetRange(2, 40, 50))),
            List.of(decoded).iterator())
        .next();
  }
}
