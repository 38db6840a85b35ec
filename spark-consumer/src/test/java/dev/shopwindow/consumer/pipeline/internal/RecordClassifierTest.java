package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordClassifierTest {
  private static final Place PLACE = new Place(2, 41, 0);

  private final Sale sale = sale("09:00:50", "2.50");
  private Settings settings = TUMBLING;
  private Instant watermark = Instant.EPOCH;
  private long arrival = at("11:00").toEpochMilli();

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
    var decoded =
        new DecodedRecord(Contexts.record(value, arrival), new Item(0, reading, value, true));
    return new RecordClassifier(settings)
        .apply(Contexts.under(watermark), List.of(decoded).iterator())
        .next();
  }
}
