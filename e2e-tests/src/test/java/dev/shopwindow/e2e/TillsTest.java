package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.TopicAdmin;
import dev.shopwindow.common.kafka.TopicPlan;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.DuckDb;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Sales;
import dev.shopwindow.e2e.rig.ScriptedJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Repeats, currencies and days, beyond what a story can say. */
class TillsTest {
  @AutoClose private final Rig rig = new Rig();
  private final Sale euros = sale("a", "09:00:10", "15.00", "EUR");
  private final Sale yen = sale("b", "09:00:20", "1500", "JPY");

  @Test
  void keepsCurrenciesApartAndARepeatOutOfEveryOutput() throws SQLException {
    rig.withArchive().send(euros, yen, sale("c", "09:10:00", "1.25", "KWD"));
    rig.sendText(
        "{ \"event_id\":\"b\", \"totalCost\":\"1500.0\", \"currency\":\"jpy\", \"shopId\":\"1\", \"transactionTimestamp\":\"2019-03-26 10:00:20+01\" }");

    assertThat(rig.consume().assertOk().out())
        .contains(
            "that day so far, 2019-03-26  1: 15.00 EUR   1: 1,500 JPY   1: 1.250 KWD",
            "rejected  duplicate: shop 1 has sent the sale 'b' before");

    assertThat(rig.rejected()).singleElement().matches(repeat -> repeat.preview().startsWith("{ "));
    assertThat(rig.run("rejected", "--payloads").out()).isEmpty();
    assertThat(rig.published(rig.topics.totals(), Total.class))
        .map(Total::key)
        .contains(
            "1|2019-03-26T09:00:00Z/2019-03-26T09:01:00Z",
            "1|2019-03-26T09:00:00Z/2019-03-26T09:01:00Z|JPY");
    assertThat(rig.run("totals").out()).contains("15.00 EUR", "1,500 JPY", "1.250 KWD");
    assertThat(rig.run("days", "--format=csv").out().lines())
        .containsExactly(
            "day,shopId,currency,totalCost,count,units",
            "2019-03-26,1,EUR,15.00,1,1",
            "2019-03-26,1,JPY,1500,1,1",
            "2019-03-26,1,KWD,1.250,1,1");
    for (String source : List.of("archive", "totals")) {
      assertThat(
              rig.run("report", "--top=1", "--format=csv", "--source=" + source)
                  .assertOk()
                  .out()
                  .lines()
                  .map(line -> line.split(",", 3)[2]))
          .containsExactly(
              "shopId,totalCost,count,units,currency",
              "1,15.00,1,1,EUR",
              "1,1500,1,1,JPY",
              "1,1.250,1,1,KWD");
    }
    assertThat(
            DuckDb.query(rig.dataDir.resolve("archive"), "SELECT currency FROM sales ORDER BY 1"))
        .containsExactly("EUR", "JPY", "KWD");
    assertThat(rig.run("audit").assertOk().out())
        .containsPattern("recounted +15.00 EUR")
        .containsPattern("recounted +1,500 JPY");
    assertThat(rig.run("audit", "--format=json").out())
        .contains("\"totalsChecked\":3,\"byCurrency\":[{");
  }

  @Test
  void countsASaleAgainOnceItsIdIsForgottenAndTheAuditSaysSo() {
    rig.send(euros);
    rig.consume().assertOk();
    // However long the consumer was down, its backlog meets the ids that it knew before.
    rig.send(euros);
    assertThat(rig.consume("--remember-ids=1ms").assertOk().out()).contains("1 rejected in all");
    rig.send(euros);
    rig.consume("--remember-ids=1ms").assertOk();

    assertThat(rig.days()).map(DayTotal::totalCost).containsExactly(money("30.00"));
    assertThat(rig.run("audit").assertOk().out()).contains("Not checked: 1 repeat: counted again");
  }

  @Test
  void theAuditFindsARepeatThatWasCountedAnOriginalThatWasNotAndAWrongDay() {
    rig.send(euros, euros, yen);
    rig.consume().assertOk();
    Progress last = rig.progress().orElseThrow();
    DayTotal day = rig.published(rig.topics.days(), DayTotal.class).get(0);

    forge(rig.topics.days(), day.key(), day.plus(day).published(last.run(), last.batch(), null));
    assertThat(rig.run("audit").assertStatus(1).out())
        .containsOnlyOnce("DIFFERENCE")
        .contains("Day 2019-03-26, shop 1: published");

    forge(rig.topics.days(), day.key(), day.published(last.run(), 999, null));
    assertThat(rig.run("audit").assertStatus(1).out()).contains("claims to be from batch 999");

    rig.deleteTopic(rig.topics.rejected());
    TopicSetup.createOutputs(rig.cluster());
    forge(
        rig.topics.rejected(),
        "0:2",
        Sales.rejectedAt(2, new Rejection(Rejection.Reason.DUPLICATE, "forged")));
    assertThat(rig.run("audit").assertStatus(1).out())
        .contains(
            "offset 1 repeats offset 0 of partition 0, and both were counted",
            "offset 2 is listed as a duplicate, and its sale was never counted");
  }

  @Test
  void followsTheShopsFileAndRefillsADaysTopicThatWasDeleted() throws IOException {
    Path shops = Files.createDirectories(rig.dataDir).resolve("shops.csv");
    Files.writeString(shops, "id,Time Zone\n1,Honolulu\n");
    ScriptedJob job = new ScriptedJob(rig);
    job.receive(euros);
    assertThat(job.log()).contains("shop 1's time_zone 'Honolulu' is not a zone such as");

    Files.writeString(shops, "id,Time Zone\n1,pacific/honolulu\n");
    rig.deleteTopic(rig.topics.days());
    job.receive(sale("d", "09:00:30", "2.00", "EUR"));

    assertThat(rig.days())
        .map(day -> day.day() + " " + day.totalCost())
        .containsExactly("2019-03-25 2.00", "2019-03-26 15.00");
    assertThat(rig.run("audit").assertOk().out())
        .contains("Not checked: 1 shop: the zone or day start has changed");
  }

  @Test
  void logsTheDayOfEachShopAlsoWhereMidnightHasPassedForOne() throws IOException {
    Files.writeString(
        Files.createDirectories(rig.dataDir).resolve("shops.csv"), "id,time_zone\n2,Asia/Tokyo\n");
    rig.send(sale(at("20:00"), "1", "1.00"), sale(at("20:00"), "2", "2.00"));

    assertThat(rig.consume().assertOk().out())
        .contains("that day so far, 2019-03-26  1: 1.00", "that day so far, 2019-03-27  2: 2.00");
  }

  @Test
  void aResetSetsTheDaysAsideAndRecountsThem() throws IOException {
    rig.send(euros, euros);
    rig.consume().assertOk();

    rig.run("reset", "--yes").assertOk();
    rig.consume("--day-start=10:00").assertOk();

    assertThat(rig.days())
        .map(day -> day.day() + " " + day.totalCost())
        .containsExactly("2019-03-25 15.00");
    try (Stream<Path> aside = Files.list(rig.dataDir.resolve("set-aside"))) {
      assertThat(aside.findAny().orElseThrow().resolve("days.jsonl"))
          .content()
          .contains("2019-03-26");
    }
    rig.run("audit").assertOk();
  }

  @Test
  void leavesAStrangersTopicOfThatNameAlone() {
    new TopicAdmin(rig.cluster()).create(List.of(new TopicPlan(rig.topics.days(), 1, Map.of())));
    forge(rig.topics.days(), "holiday", "Easter");
    rig.send(euros);

    assertThat(rig.consume().assertOk().err())
        .contains("Going on without " + rig.topics.days(), "another run or program");
    rig.run("days").assertRefused("could not write");
    rig.run("reset", "--yes").assertOk();

    assertThat(rig.published(rig.topics.days(), String.class)).containsExactly("Easter");
  }

  private void forge(String topic, String key, Object value) {
    rig.publish(
        List.of(
            new ProducerRecord<>(topic, key.getBytes(UTF_8), Json.write(value).getBytes(UTF_8))));
  }
}
