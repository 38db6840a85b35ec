package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecordDecoderTest {
  @Test
  void givesEachRecordItsReadingAndGoesOnAfterJunk() {
    String sale =
        "{\"transactionTimestamp\":\"2019-03-26 10:00:10\",\"shopId\":1,\"totalCost\":2.5}";
    var records =
        Stream.of("junk", "[" + sale + "," + sale + "]")
            .map(text -> Contexts.record(text.getBytes(UTF_8), 0))
            .toList();

    Duration minute = Duration.ofMinutes(1);
    var berlin =
        new Settings(
            minute,
            minute,
            minute,
            minute,
            OutputMode.UPDATE,
            ZoneId.of("Europe/Berlin"),
            FieldMapping.NONE);

    Iterator<DecodedRecord> decoded =
        new RecordDecoder(berlin, new Cutover(0, Map.of()))
            .apply(Contexts.under(Instant.EPOCH), records.iterator());

    assertThat(decoded.next().item().reading()).isInstanceOf(Rejection.class);
    assertThat(decoded)
        .toIterable()
        .map(each -> List.of(each.record(), each.item().number(), each.item().reading()))
        .containsExactly(
            List.of(records.get(1), 1, sale("09:00:10", "2.50")),
            List.of(records.get(1), 2, sale("09:00:10", "2.50")));
  }
}
