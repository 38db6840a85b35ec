package dev.shopwindow.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.Wait;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Exports beside live sales and earlier loads, on a real consumer. */
class KeyedReplaySlowCheck {
  private static final String HEADER = "Time,Shop,Receipt,Total,Status\n";
  private static final String KEY = "--map=key=Receipt";

  @AutoClose private final Rig rig = new Rig();

  @Test
  void countsEachReceiptOnceAndWarnsOnlyOfALoadThatWouldDoubleADay() {
    Running consumer = rig.start("consume", "--field=key=shopId+receipt");
    rig.sendText(live(7, "100"), live(8, "8"));
    consumer.await(rig::isCaughtUp);

    // Receipt 7 is corrected and stays open for an hour, and 8 is cancelled.
    String export =
        HEADER
            + """
            2019-03-26 09:00,1,7,10,Paid
            2019-03-26 09:00,1,8,8,Cancelled
            2019-03-26 09:30,1,9,1,Paid
            2019-03-26 10:00,1,7,3,Paid
            """;
    Outcome keyed = rig.pipe(export, "replay", "-", KEY, "--strict").assertOk();
    consumer.await(rig::isCaughtUp);
    assertThat(keyed.err()).doesNotContain("Warning", "late");
    assertThat(rig.late()).isEmpty();
    assertThat(loadIds()).singleElement().satisfies(id -> assertThat(keyed.err()).contains(id));
    rig.pipe(export, "replay", "-", KEY, "--strict").assertOk();

    String plain = HEADER + "2019-03-26 12:00,2,1,5,Paid\n";
    rig.pipe(plain, "replay", "-", "--strict").assertOk();
    rig.pipe(plain, "replay", "-", "--strict").assertOk();
    Outcome refused = rig.pipe(plain, "replay", "-", "--strict", "--zone=Europe/Berlin");
    assertThat(refused.status()).isOne();
    assertThat(refused.err())
        .containsPattern("2 +2019-03-26 +5.00 in 1 sale")
        .contains("Nothing was sent");
    consumer.await(rig::isCaughtUp);
    assertThat(days()).containsExactly("1: 14.00", "2: 5.00");

    Outcome warned = rig.pipe(plain, "replay", "-", "--zone=Europe/Berlin").assertOk();
    assertThat(warned.err()).containsSubsequence("already have sales", "Sent 1 sale");
    assertThat(loadIds()).hasSize(3);

    // The days still tell of the sales that Kafka has deleted.
    consumer.await(rig::isCaughtUp);
    assertThat(rig.admin().deleteRecords(everything()).all()).succeedsWithin(Wait.LIMIT);
    assertThat(rig.pipe(plain, "replay", "-", "--strict").err()).contains("10.00 in 2 sales");
  }

  private Map<TopicPartition, RecordsToDelete> everything() {
    Map<TopicPartition, RecordsToDelete> request = new HashMap<>();
    String topic = rig.topics.input();
    rig.cluster()
        .endOffsets(topic)
        .forEach(
            (partition, end) ->
                request.put(
                    new TopicPartition(topic, partition), RecordsToDelete.beforeOffset(end)));
    return request;
  }

  private List<String> days() {
    return rig.days().stream().map(day -> day.shopId() + ": " + day.totalCost()).toList();
  }

  private Set<String> loadIds() {
    Set<String> ids = new HashSet<>();
    new TopicReader(rig.cluster())
        .readAll(
            rig.topics.input(),
            record ->
                record
                    .headers()
                    .headers(SaleEncoder.LOAD_HEADER)
                    .forEach(header -> ids.add(new String(header.value(), UTF_8))));
    return ids;
  }

  private static String live(int receipt, String total) {
    return "{\"transactionTimestamp\":\"2019-03-26T09:00:00Z\",\"shopId\":1,\"receipt\":%d,\"totalCost\":%s}"
        .formatted(receipt, total);
  }
}
