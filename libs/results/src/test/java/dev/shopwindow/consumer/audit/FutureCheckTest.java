package dev.shopwindow.consumer.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class FutureCheckTest {
  private static final Instant NINE = Instant.parse("2019-03-26T09:00:00Z");

  @Test
  void allowsEitherVerdictBetweenTheSkewsThatARunHasHad() {
    var check = new FutureCheck(List.of(Duration.ofMinutes(5), Duration.ofMinutes(1)));
    var record =
        new ConsumerRecord<byte[], byte[]>(
            "sales",
            0,
            0,
            NINE.toEpochMilli(),
            TimestampType.LOG_APPEND_TIME,
            0,
            0,
            null,
            null,
            new RecordHeaders(),
            Optional.empty());
    check.addListed(record, new Place(0, 0, 0), secondsAhead(61));
    Findings findings = new Findings();
    check.report(findings);

    assertThat(findings.notChecked()).isEmpty();
    assertThat(check.mustBeRejected(record, secondsAhead(300))).isFalse();
    assertThat(check.mustBeRejected(record, secondsAhead(301))).isTrue();
  }

  private static Sale secondsAhead(int seconds) {
    return new Sale(
        NINE.plusSeconds(seconds), "1", null, BigDecimal.ONE, BigDecimal.TEN, null, null);
  }
}
