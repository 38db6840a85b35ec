package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.e2e.rig.Rig;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReadersTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void keepsAShopsNameAsTextInEveryFormat() {
    rig.send(
        sale(at("09:00:10"), "=1+1", "-1250.00"), sale(at("09:00:10"), "a,\"b\"\nBatch 7", "1.00"));

    assertThat(rig.consume().assertOk().out())
        .contains("a,\"b\"\\nBatch 7")
        .doesNotContain("\nBatch 7");
    assertThat(rig.run("totals", "--format", "csv").out())
        .isEqualTo(
            """
            windowStart,windowEnd,shopId,totalCost,count,units
            2019-03-26T09:00:00Z,2019-03-26T09:01:00Z,'=1+1,-1250.00,1,1
            2019-03-26T09:00:00Z,2019-03-26T09:01:00Z,"a,""b""
            Batch 7",1.00,1,1
            """);
    assertThat(rig.run("totals").out())
        .isEqualTo(
            """
            Window (UTC)            Shop                Total  Sales  Units
            2019-03-26 09:00-09:01  =1+1            -1,250.00      1      1
            2019-03-26 09:00-09:01  a,"b"\\nBatch 7       1.00      1      1
            """);
  }

  @Test
  void showsALateOrRejectedRecordOnceAfterItsBatchWasRepeated() {
    rig.send(sale("09:10:00", "1.00"));
    rig.consume().assertOk();
    rig.sendText("junk", new String(SaleEncoder.encode(sale("09:00:00", "2.00")), UTF_8));
    Consumer<String> crash =
        text -> {
          if (text.startsWith("Batch ")) {
            throw new IllegalStateException("crash before the commit");
          }
        };
    rig.start(crash, "consume").awaitEnd().assertRefused("The query for totals failed: crash");
    rig.consume().assertOk();

    assertThat(rig.published(rig.topics.late(), LateSale.class)).hasSize(2);
    assertThat(rig.run("late", "--format", "json").out())
        .isEqualTo(
            """
            {"partition":0,"offset":2,"sale":{"transactionTimestamp":"2019-03-26T09:00:00Z","shopId":"1","amount":1,"totalCost":2.00},"missedWindows":[{"windowStart":"2019-03-26T09:00:00Z","windowEnd":"2019-03-26T09:01:00Z"}]}
            """);
    assertThat(rig.run("rejected", "--format", "json").out())
        .isEqualTo(
            """
            {"partition":0,"offset":1,"reason":"not-json","detail":"Unrecognized token 'junk'","preview":"junk","valueBase64":"anVuaw==","length":4}
            """);
    assertThat(rig.totals("--include-late"))
        .extracting(Total::totalCost)
        .containsExactly(money("2.00"), money("1.00"));
    assertThat(rig.progress().orElseThrow().counts()).isEqualTo(new Counts(3, 1, 1, 1, 0));
  }

  @Test
  void printsRejectedPayloadsThatCanBeMendedAndReplayed() {
    rig.sendText(
        "{\n \"transactionTimestamp\": \"2019-03-26T09:00:10Z\",\n \"shopId\": 1, \"totalCost\": \"1O.00\"}");
    rig.consume().assertOk();

    String payloads = rig.run("rejected", "--payloads").assertOk().out();
    rig.pipe(payloads.replace("1O.00", "10.00"), "replay", "-").assertOk();
    rig.consume().assertOk();

    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("10.00"));
  }

  @Test
  void saysSoIfNoConsumerHasRunOnTheTopic() {
    rig.run("totals").assertRefused("No consumer has run on " + rig.topics.input(), "--topic");
  }
}
