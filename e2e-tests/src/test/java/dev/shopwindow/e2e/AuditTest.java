package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.Sales;
import java.math.BigDecimal;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The audit must be able to fail. */
class AuditTest {
  @AutoClose private final Rig rig = new Rig();

  @BeforeEach
  void countTwoSalesAndThenALateAndABrokenOne() {
    rig.send(sale("09:00:10", "10.00"), sale("09:10:00", "5.00"));
    rig.consume().assertOk();
    rig.send(sale("09:00:20", "2.50"));
    rig.sendText("junk");
    rig.consume().assertOk();
  }

  @Test
  void printsABalanceSheet() {
    assertThat(rig.run("audit").assertOk().out())
        .endsWith(
            """
            4 read = 2 counted + 1 late + 1 rejected

            2 totals     Money  Sales  Units
              published  15.00      2      2
            + late        2.50      1      1
            = recounted  17.50      3      3

            Balanced: every sale that was checked is accounted for, to the cent.
            """);
    assertThat(rig.run("audit", "--format", "json").out())
        .startsWith("{\"balanced\":true,")
        .hasLineCount(1);
    assertThat(rig.run("audit", "--format", "csv").out()).contains("recounted,3,17.50,3,");
  }

  @Test
  void findsATotalThatIsOneCentOff() {
    forge(rig.topics.totals(), total("10.01", 0L).key(), total("10.01", 0L));

    assertThat(differences())
        .contains("2019-03-26 09:00-09:01, shop 1: published 10.01", "recounted 12.50");
  }

  @Test
  void findsAForgedTotalThatClaimsToBeNewerThanTheAudit() {
    long next = rig.progress().orElseThrow().batch() + 1;
    forge(rig.topics.totals(), total("10.01", next).key(), total("10.01", next));

    assertThat(differences()).contains("A total claims to be from batch " + next);
  }

  @Test
  void findsAMissingTotal() {
    forge(rig.topics.totals(), total("10.00", 0L).key(), null);

    assertThat(differences()).contains("09:00-09:01, shop 1: published 0.00");
  }

  @Test
  void findsAMissingLateOrRejectedRecord() {
    empty(rig.topics.late());
    assertThat(differences()).contains("09:00-09:01, shop 1", "+ late 0.00");

    empty(rig.topics.rejected());
    assertThat(differences()).contains("offset 3 cannot be read, and is not listed as rejected");
  }

  @Test
  void findsARecordWithTwoVerdicts() {
    Rejection excuse = new Rejection(Rejection.Reason.NOT_JSON, "forged");
    forge(rig.topics.rejected(), "0:0", Sales.rejectedAt(0, excuse));

    assertThat(differences()).contains("Partition 0, offset 0 is wrongly listed as unreadable");

    excuse = new Rejection(Rejection.Reason.FUTURE, "forged");
    forge(rig.topics.rejected(), "0:1", Sales.rejectedAt(1, excuse));
    assertThat(differences()).contains("offset 1 was sold before it arrived");
  }

  @Test
  void saysWhatRetentionHasRemovedAndStillChecksTheRest() {
    rig.deleteRecordsBefore(rig.topics.input(), 1);
    assertThat(rig.run("audit").assertOk().out())
        .contains("Not checked: 1 record: retention", "Not checked: 1 total: retention");

    Total wrong = Total.of(new Window(at("09:10"), at("09:11")), sale("09:10:00", "5.01"));
    forge(rig.topics.totals(), wrong.key(), wrong);
    assertThat(differences()).contains("09:10-09:11, shop 1: published 5.01");

    forge(rig.topics.totals(), total("10.00", 0L).key(), null);
    assertThat(differences()).contains("fewer sales than retention has removed");
  }

  @Test
  void balancesWhileSalesFlow() {
    Running producer =
        rig.start("produce", "--rate", "500", "--late-fraction", "0.1", "--bad-fraction", "0.1");
    Running consumer = rig.start("consume");
    consumer.await(() -> rig.progress().orElseThrow().counts().late() > 10);

    for (int audits = 0; audits < 10; audits++) {
      rig.run("audit").assertOk();
    }
    producer.stop().assertOk();
  }

  private String differences() {
    return rig.run("audit").assertStatus(1).out();
  }

  private static Total total(String cost, Long batch) {
    return new Total(
        at("09:00"), at("09:01"), "1", money(cost), 1, BigDecimal.ONE, batch, null, null, false);
  }

  private void forge(String topic, String key, Object value) {
    byte[] json = value == null ? null : Json.write(value).getBytes(UTF_8);
    rig.publish(List.of(new ProducerRecord<>(topic, key.getBytes(UTF_8), json)));
  }

  private void empty(String topic) {
    rig.deleteTopic(topic);
    TopicSetup.createOutputs(rig.cluster());
  }

  @Test
  void findsASaleThatWasKeptAsLateWhileItsWindowWasOpen() {
    // The sums still agree: the sale moves from its total to the late topic.
    Window window = new Window(at("09:10"), at("09:11"));
    Sale inTime = sale("09:10:00", "5.00");
    forge(rig.topics.totals(), Total.of(window, inTime).key(), null);
    forge(rig.topics.late(), "0:1", new LateSale(0, 1, inTime, List.of(window), 0));

    assertThat(differences())
        .contains("offset 1 is listed as late for 2019-03-26 09:10-09:11, which was still open");
  }

  @Test
  void saysWhoseLatenessItCannotJudgeWithoutTheOlderProgressRecords() {
    String progress = rig.topics.progress();
    long newest = rig.cluster().endOffsets(progress).get(0) - 2;
    rig.set(progress, "cleanup.policy", "delete");
    rig.deleteRecordsBefore(progress, newest);

    assertThat(rig.run("audit").assertOk().out()).contains("Not checked: 1 late sale: ");
  }

  @Test
  void findsAnOlderTotalThatCameAfterANewerOne() {
    rig.send(sale("09:10:20", "1.00"));
    rig.consume().assertOk();
    Total stale =
        new Total(
            at("09:10"), at("09:11"), "1", money("5.00"), 1, BigDecimal.ONE, 0L, null, null, false);
    forge(rig.topics.totals(), stale.key(), stale);

    assertThat(rig.totals())
        .extracting(Total::totalCost)
        .containsExactly(money("10.00"), money("6.00"));
    assertThat(differences()).contains("a total of batch 0 after one of batch");
  }
}
