package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.ReplacedTopic;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Sales;
import dev.shopwindow.e2e.rig.Wait;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The audit of sales that change must be able to fail, and must not fail on what Kafka removes. */
class KeyedAuditSlowCheck {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void saysWhatHasChangedAndFindsForgedAndMissingResults() {
    countACorrectionAndACancellation();
    assertThat(audit())
        .contains(
            """
            9 read = 5 counted + 1 late + 3 rejected
            These came in 8 records: each sale in a record has a verdict of its own.
            1 sale was replaced by a newer state.
            2 sales were taken back.
            Of the counted, 1 only deleted or cancelled an earlier sale.
            Of the rejected, 1 record was filtered out, which is no fault.
            """)
        .doesNotContain("Not checked", "Warning");
    assertThat(audit("--format=csv"))
        .contains("sales replaced,1,", "sales taken back,2,", "records filtered,1,");
    assertThat(audit("--format=json")).contains("\"takenBack\":2").doesNotContain("warnings");

    String run = rig.progress().orElseThrow().run().id();
    forge(
        rig.topics.replaced(),
        Retraction.of(new Place(0, 3, 0), 2, sale("09:10:00", "5"), new Place(0, 2, 0), run));
    assertThat(differences())
        .contains("offset 3, item -2 is on the replaced topic, and matches no");

    rig.deleteTopic(rig.topics.replaced());
    assertThat(audit()).contains("Not checked: the retractions", "Not checked: the archive's days");
    assertThat(new ReplacedTopic(rig.cluster()).open()).isEmpty();
    assertThat(differences())
        .contains(
            "offset 0 has had a newer state, and the replaced topic does not retract it",
            "offset 3, item -1 is listed as late, and matches no retraction",
            "the archive has 2 sales of 15.00");

    forge(
        rig.topics.rejected(),
        Sales.rejectedAt(2, new Rejection(Rejection.Reason.OUTDATED, "forged")));
    assertThat(differences()).contains("offset 2 is listed as outdated, and should be counted");

    empty(rig.topics.late());
    assertThat(differences()).contains("09:00-09:01, shop 1: published 100.00", "recounted 10.00");

    empty(rig.topics.rejected());
    assertThat(differences())
        .contains(
            "offset 4 is counted, and should be listed as a duplicate",
            "offset 7 is counted, and should be listed as filtered");
  }

  @Test
  void raisesNoAlarmWhereverRetentionCutsTheHistory() {
    countACorrectionAndACancellation();

    for (int first = 1; first <= 8; first++) {
      rig.deleteRecordsBefore(rig.topics.input(), first);
      assertThat(audit()).contains("retention has removed them from the input");
    }
  }

  @Test
  void checksEveryTotalOfATableThatKafkaHasCompacted() {
    rig.sendKeyed("1", row(100));
    rig.sendKeyed("2", row(20));
    rig.sendKeyed("1", row(10));
    rig.sendKeyed("1", row(10));
    rig.sendKeyed("2", null);
    rig.consume("--field=key=@key").assertOk();
    String input = rig.topics.input();
    rig.set(input, "min.cleanable.dirty.ratio", "0.0");
    rig.set(input, "segment.ms", "1");
    rig.set(input, "cleanup.policy", "compact");
    rig.sendKeyed("3", row(1));
    rig.consume("--field=key=@key").assertOk();
    Wait.patiently().until(() -> offsetsOf(input).equals(List.of(3L, 4L, 5L)));

    assertThat(audit())
        .contains("Not checked: 3 records: compaction has removed", "= recounted  11.00")
        .doesNotContain("some or all of their sales");
  }

  @Test
  void warnsOfWhatAKeyWouldPrevent() {
    rig.send(sale("A-17", "09:00:10", "100", null), sale("A-17", "09:00:10", "10", null));
    rig.sendText(
        "{\"op\":\"d\",\"before\":" + row(12).replace("\"shopId\":1", "\"shopId\":2") + "}");
    rig.consume().assertOk();

    assertThat(audit())
        .contains(
            "Warning: 1 id was counted more than once, with different contents, such as the id 'A-17' of shop 1",
            "below zero in 1 window, such as 2019-03-26 09:00-09:01, shop 2, which has -12.00",
            "below zero in 1 business day, such as Day 2019-03-26, shop 2",
            "--field key=");
    assertThat(audit("--format=csv")).contains("\nwarning,,,,");
    assertThat(audit("--format=json")).contains("\"warnings\":[\"1 id was counted");
  }

  /** The correction at offset 3 is late, and all that counts in the end is 10.00 and 5.00. */
  private void countACorrectionAndACancellation() {
    rig.withArchive();
    send("corrected", 1, sale("09:00:10", "100"));
    send("cancelled", 1, sale("09:09:00", "4"), sale("09:09:00", "20"));
    send("unchanged", 1, sale("09:10:00", "5"));
    rig.consume().assertOk();
    send("corrected", 3, sale("09:00:10", "10"));
    send("corrected", 3, sale("09:00:10", "10"));
    send("corrected", 2, sale("09:00:10", "50"));
    send("cancelled", 2);
    send("never counted", 1);
    rig.consume().assertOk();
  }

  private void send(String key, int version, Sale... lines) {
    var state = new SaleKey(key, BigDecimal.valueOf(version), 0);
    rig.sendTo(0, List.of(SaleEncoder.encode(state, List.of(lines))));
  }

  private static String row(int money) {
    return new String(SaleEncoder.encode(sale("09:00:10", Integer.toString(money))), UTF_8);
  }

  private List<Long> offsetsOf(String topic) {
    List<Long> offsets = new ArrayList<>();
    new TopicReader(rig.cluster()).readAll(topic, record -> offsets.add(record.offset()));
    return offsets;
  }

  private String audit(String... options) {
    return rig.run(Rig.with(options, "audit")).assertOk().out();
  }

  private String differences() {
    return rig.run("audit").assertStatus(1).out();
  }

  private void forge(String topic, Object value) {
    byte[] json = Json.write(value).getBytes(UTF_8);
    rig.publish(List.of(new ProducerRecord<>(topic, "forged".getBytes(UTF_8), json)));
  }

  private void empty(String topic) {
    rig.deleteTopic(topic);
    TopicSetup.createOutputs(rig.cluster());
  }
}
