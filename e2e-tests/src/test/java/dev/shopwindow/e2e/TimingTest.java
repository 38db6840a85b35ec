package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.ScriptedJob;
import dev.shopwindow.e2e.rig.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** One test for each way in which a sale's time can relate to its window. */
class TimingTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void sumsMoneySalesAndUnitsPerShopAndWindow() {
    new ScriptedJob(rig)
        .receive(
            new Sale(at("09:00:10"), "1", "3", money("2"), money("0.10"), null, null),
            new Sale(at("09:00:20"), "1", "4", money("0.5"), money("0.20"), null, null),
            new Sale(at("09:00:30"), "2", "3", money("-1"), money("-5.00"), null, null));

    assertThat(rig.run("totals", "--format", "json").out())
        .isEqualTo(
            """
            {"windowStart":"2019-03-26T09:00:00Z","windowEnd":"2019-03-26T09:01:00Z","shopId":"1","totalCost":0.30,"count":2,"units":2.5}
            {"windowStart":"2019-03-26T09:00:00Z","windowEnd":"2019-03-26T09:01:00Z","shopId":"2","totalCost":-5.00,"count":1,"units":-1}
            """);
  }

  @Test
  void countsASaleThatIsOutOfOrderWhileItsWindowIsOpen() {
    ScriptedJob job = new ScriptedJob(rig);
    job.receive(sale("09:00:50", "10.00"));
    job.advanceWatermarkTo("09:00:59.999");
    job.receive(sale("09:00:10", "2.50"));

    assertThat(job.totalOf("09:00")).isEqualTo(money("12.50"));
    assertThat(job.lateSales()).isEmpty();
  }

  @Test
  void putsASaleOnABoundaryInTheWindowThatStartsThere() {
    ScriptedJob job = new ScriptedJob(rig);
    job.receive(sale("09:00:59.999999", "1.00"), sale("09:01:00", "2.00"));

    assertThat(job.totalOf("09:00")).isEqualTo(money("1.00"));
    assertThat(job.totalOf("09:01")).isEqualTo(money("2.00"));
  }

  @Test
  void keepsASaleThatMissedItsWindowAsLate() {
    ScriptedJob job = new ScriptedJob(rig);
    job.receive(sale("09:00:10", "10.00"));
    job.advanceWatermarkTo("09:01:00");
    job.receive(sale("09:00:50", "2.50"));

    assertThat(job.totalOf("09:00")).isEqualTo(money("10.00"));
    assertThat(job.lateSales()).containsExactly(sale("09:00:50", "2.50"));
    assertThat(rig.totals("--include-late").get(0).totalCost()).isEqualTo(money("12.50"));
  }

  @Test
  void addsASaleThatIsLateForSomeSlidingWindowsToTheOpenOnes() {
    ScriptedJob job = new ScriptedJob(rig, "--window", "3m", "--slide", "1m");
    job.advanceWatermarkTo("09:02:00");
    job.receive(sale("09:00:30", "4.00"));

    assertThat(job.totalOf("08:58")).isNull();
    assertThat(job.totalOf("08:59")).isNull();
    assertThat(job.totalOf("09:00")).isEqualTo(money("4.00"));
    assertThat(rig.late().get(0).missedWindows())
        .containsExactly(
            new Window(at("08:58"), at("09:01")), new Window(at("08:59"), at("09:02")));
    rig.run("audit").assertOk();
  }

  @Test
  void keepsASaleThatIsLateForAllSlidingWindowsOnce() {
    ScriptedJob job = new ScriptedJob(rig, "--window", "3m", "--slide", "1m");
    job.advanceWatermarkTo("09:03:00");
    job.receive(sale("09:00:30", "4.00"));

    assertThat(rig.totals()).noneMatch(total -> total.shopId().equals("1"));
    assertThat(rig.late()).singleElement().matches(late -> late.missedWindows().size() == 3);
  }

  @Test
  void rejectsASaleFromTheFutureBeforeItCanCloseAnyWindow() {
    ScriptedJob job = new ScriptedJob(rig);
    job.receive(sale(Instant.parse("2099-01-01T00:00:00Z"), "1", "99.00"));
    job.advanceWatermarkTo("08:55:00");
    job.receive(sale("09:00:10", "10.00"));

    assertThat(job.totalOf("09:00")).isEqualTo(money("10.00"));
    assertThat(rig.rejected())
        .extracting(RejectedRecord::reason)
        .containsExactly(Rejection.Reason.FUTURE);
  }

  @Test
  void allowsATillsClockAFifthOfTheWatermarkDelay() {
    Instant now = Instant.now();
    rig.send(
        sale(now.plus(Duration.ofMinutes(55)), "1", "1.00"),
        sale(now.plus(Duration.ofMinutes(65)), "1", "2.00"));
    rig.consume("--watermark", "5h").assertOk();

    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("1.00"));
    assertThat(rig.rejected()).hasSize(1);
  }

  @Test
  void doesNotTrustAKafkaTimestampFromTheSameWrongClock() {
    NewTopic topic =
        new NewTopic(rig.topics.input(), 1, (short) 1)
            .configs(Map.of("message.timestamp.type", "CreateTime"));
    assertThat(rig.admin().createTopics(List.of(topic)).all()).succeedsWithin(Wait.LIMIT);
    Instant ahead = Instant.now().plus(Duration.ofMinutes(50));
    byte[] value = SaleEncoder.encode(sale(ahead, "1", "1.00"));
    rig.publish(List.of(new ProducerRecord<>(topic.name(), 0, ahead.toEpochMilli(), null, value)));
    rig.consume().assertOk();

    assertThat(rig.rejected())
        .extracting(RejectedRecord::reason)
        .containsExactly(Rejection.Reason.FUTURE);
    assertThat(rig.run("audit").assertOk().out()).contains("ahead of the consumer's own clock");
  }

  @Test
  void readsATimeWithoutAnOffsetInTheZoneAcrossDaylightSaving() {
    rig.sendText(
        "{\"transactionTimestamp\":\"2019-03-31 01:59:30\",\"shopId\":1,\"totalCost\":1}",
        "{\"transactionTimestamp\":\"2019-03-31 03:00:30\",\"shopId\":1,\"totalCost\":2}");
    Outcome consumed = rig.consume("--zone", "Europe/Berlin").assertOk();

    assertThat(rig.totals())
        .extracting(total -> total.windowStart().toString())
        .containsExactly("2019-03-31T00:59:00Z", "2019-03-31T01:00:00Z");
    assertThat(consumed.out())
        .containsSubsequence("Sales  2019-03-31\n", "  01:59-03:00  1", "  03:00-03:01  1");
  }

  @Test
  void makesNoSaleLateThroughABacklogAlone() {
    // Each partition holds the same number of sales: one over three hours, one over a year.
    rig.sendTo(0, everyStep("dense", Duration.ofSeconds(1)));
    rig.sendTo(1, everyStep("sparse", Duration.ofHours(1)));
    rig.consume("--window", "1h").assertOk();

    assertThat(rig.progress().orElseThrow().counts())
        .isEqualTo(new Counts(20_000, 20_000, 0, 0, 0));
    rig.run("audit").assertOk();
  }

  private static List<byte[]> everyStep(String shop, Duration step) {
    return IntStream.range(0, 10_000)
        .mapToObj(
            i -> SaleEncoder.encode(sale(at("09:00").plus(step.multipliedBy(i)), shop, "1.00")))
        .toList();
  }
}
