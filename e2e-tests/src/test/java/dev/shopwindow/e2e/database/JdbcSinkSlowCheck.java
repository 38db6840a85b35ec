package dev.shopwindow.e2e.database;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static dev.shopwindow.e2e.rig.Sales.state;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.ScriptedJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(DatabaseServer.Kind.class)
class JdbcSinkSlowCheck {
  @RegisterExtension private static final Servers SERVERS = new Servers();

  @AutoClose private final Rig rig = new Rig();
  @Parameter DatabaseServer.Kind kind;
  private DatabaseServer server;
  private Sink sink;

  @BeforeEach
  void chooseServer() throws IOException {
    server = SERVERS.of(kind);
    sink = new Sink(rig, server);
  }

  @Test
  void addsEachLateSaleOnceAndKeepsCurrenciesApart() throws SQLException {
    ScriptedJob job = new ScriptedJob(rig);
    job.receive(sale("a", "09:00:10", "10.00", "EUR"), sale("b", "09:00:20", "1500", "JPY"));
    sink.catchUp().assertOk();
    job.advanceWatermarkTo("09:05:00");
    job.receive(sale("c", "09:00:50", "2.50", "EUR"), sale("d", "08:00:00", "0.0001", "EUR"));
    // As the repeat of a batch would.
    byte[] again = Json.write(rig.late().get(0)).getBytes(UTF_8);
    rig.publish(List.of(new ProducerRecord<>(rig.topics.late(), again, again)));
    sink.catchUp().assertOk();
    rig.publish(List.of(new ProducerRecord<>(rig.topics.late(), again, again)));
    job.receive(sale("a", "09:00:10", "10.00", "EUR"));

    sink.catchUp().assertOk();

    assertThat(sink.totals())
        .containsExactly(
            "1|0.0001|1|0.0001",
            "1|12.5000|2|2.5000",
            "1|1500.0000|1|0.0000",
            "clock|0.0000|1|0.0000");
    assertThat(sink.days())
        .containsExactly(
            "2019-03-26|1|EUR|12.5001|3",
            "2019-03-26|1|JPY|1500.0000|1",
            "2019-03-26|clock|XXX|0.0000|1");
    assertThat(sink.audit().assertOk().err()).contains("Compared 7 rows");
  }

  @Test
  void followsSalesThatAreCorrectedMovedAndTakenBack() throws SQLException {
    ScriptedJob job = new ScriptedJob(rig, "--filter=totalCost!=0.01");
    job.receiveText(state("a", 1, 1, "100"), state("b", 1, 2, "20"), state("c", 1, 3, "3"));
    sink.catchUp().assertOk();
    job.receiveText(state("a", 3, 1, "10"), state("b", 2, 1, "20"), state("d", 1, 4, "0.01"));
    job.advanceWatermarkTo("09:05:00");
    // One record has two late states, of which the second is filtered. The last is outdated.
    job.receiveText(state("a", 4, 1, "6") + state("c", 2, 3, "0.01"), state("a", 2, 1, "50"));

    sink.catchUp().assertOk();

    assertThat(sink.totals())
        .containsExactly("1|26.0000|2|-4.0000", "3|0.0000|0|-3.0000", "clock|0.0000|1|0.0000");
    assertThat(sink.days())
        .containsExactly("2019-03-26|1|XXX|26.0000|2", "2019-03-26|clock|XXX|0.0000|1");
    Outcome audit = sink.audit().assertOk();
    assertThat(audit.out() + audit.err()).contains("Compared 5 rows");
  }

  @Test
  void keepsEveryIdAsTextAndApart() throws SQLException {
    List<String> ids =
        List.of(
            "cafe",
            "Cafe",
            "café",
            "cafe\u0301",
            "cafe ",
            "\ud83d\ude00",
            "\ud83d\ude01",
            "'); DROP TABLE x; --\\",
            "?",
            "é".repeat(256),
            "a\0",
            "a\u24000");
    rig.send(
        ids.stream().map(id -> sale(at("09:00:10"), id, "999999999999.9999")).toArray(Sale[]::new));
    rig.consume().assertOk();

    sink.catchUp().assertOk();

    assertThat(
            sink.query(
                "SELECT shop_id FROM $totals GROUP BY shop_id HAVING sum(total_cost) = 999999999999.9999"))
        .hasSameSizeAs(ids)
        .containsAll(ids.subList(0, 10));
    sink.audit().assertOk();
  }

  @Test
  void leavesABatchThatIsUnderWayForLater() throws SQLException {
    rig.send(sale("09:00:10", "1.00"));
    rig.consume().assertOk();
    var early =
        new Total(
            at("09:00:00"),
            at("09:01:00"),
            "1",
            money("3.00"),
            2,
            money("2"),
            rig.progress().orElseThrow().batch() + 1,
            null,
            null,
            false);
    rig.publish(
        List.of(
            new ProducerRecord<>(
                rig.topics.totals(),
                early.key().getBytes(UTF_8),
                Json.write(early).getBytes(UTF_8))));

    sink.catchUp().assertOk();
    assertThat(sink.totals()).containsExactly("1|1.0000|1|0.0000");

    rig.send(sale("09:00:20", "2.00"));
    rig.consume().assertOk();
    sink.catchUp().assertOk();
    assertThat(sink.totals()).containsExactly("1|3.0000|2|0.0000");
  }

  @Test
  void takesARecountInPlaceOfWhatItRebuilds() throws SQLException {
    rig.send(sale("09:00:10", "1.00"), sale("09:01:10", "2.00"));
    rig.consume().assertOk();
    Running running = rig.start(sink.command("jdbc-sink"));
    running.awaitLog("Batch ");

    rig.run("reset", "--yes").assertOk();
    rig.consume("--window=1h").assertOk();

    running.await(() -> sink.totals().equals(List.of("1|3.0000|2|0.0000")));
    assertThat(sink.days()).containsExactly("2019-03-26|1|XXX|3.0000|2");
  }

  @Test
  void keepsTheHistoryThatARecountLacksAndGoesOnFromIt() throws SQLException {
    resetAfterTwoOfFourSalesHaveExpired();
    rig.consume().assertOk();
    sink.catchUp().assertOk();
    assertThat(sink.totals())
        .containsExactly("1|1.0000|1|0.0000", "1|6.0000|2|0.0000", "1|8.0000|1|0.0000");

    rig.send(sale("09:00:30", "0.10"), sale("09:01:30", "0.20"), sale("09:02:30", "0.40"));
    rig.consume().assertOk();
    sink.catchUp().assertOk();

    assertThat(sink.totals())
        .containsExactly("1|1.1000|2|0.0000", "1|6.2000|3|0.0000", "1|8.4000|2|0.0000");
    assertThat(sink.days()).containsExactly("2019-03-26|1|XXX|15.7000|7");
    assertThat(sink.audit().assertOk().out()).contains("2 rows of " + sink.prefix() + "totals");
  }

  @Test
  void setsAsideTheOldWindowsThatOverlapNewOnesOfAnotherLength() throws SQLException {
    resetAfterTwoOfFourSalesHaveExpired();
    rig.consume("--window=30s").assertOk();

    assertThat(sink.catchUp().assertOk().err()).contains("2 old rows");

    assertThat(sink.totals())
        .containsExactly("1|1.0000|1|0.0000", "1|4.0000|1|0.0000", "1|8.0000|1|0.0000");
    assertThat(sink.query("SELECT total_cost FROM $totals_set_aside ORDER BY 1"))
        .containsExactly("6.0000", "8.0000");
  }

  @Test
  void setsAsideTheOldDaysWhenTheDayNowStartsAtAnotherTime() throws SQLException {
    resetAfterTwoOfFourSalesHaveExpired();
    rig.consume("--day-start=09:02").assertOk();

    sink.catchUp().assertOk();

    assertThat(sink.days())
        .containsExactly("2019-03-25|1|XXX|4.0000|1", "2019-03-26|1|XXX|8.0000|1");
    assertThat(sink.query("SELECT total_cost FROM $days_set_aside")).containsExactly("15.0000");
  }

  @Test
  void refusesAnOlderKafkaUntilAResetAndThenSetsItsRowsAside() throws SQLException {
    rig.send(sale("09:00:10", "1.00"));
    rig.consume().assertOk();
    sink.catchUp().assertOk();
    // As if Kafka had been restored to before a second sale.
    sink.query(
        "UPDATE $position SET bookkeeping = replace(bookkeeping, '\"inputEnds\":{\"0\":1', '\"inputEnds\":{\"0\":2')");
    sink.catchUp().assertRefused("Kafka has lost", "shopwindow reset");
    rig.send(sale("09:00:20", "2.00"), sale("09:00:30", "4.00"));
    rig.consume().assertOk();
    sink.catchUp().assertRefused("Kafka has lost");

    rig.run("reset", "--yes").assertOk();
    rig.consume().assertOk();
    sink.catchUp().assertOk();

    assertThat(sink.totals()).containsExactly("1|7.0000|3|0.0000");
    assertThat(sink.query("SELECT total_cost FROM $totals_set_aside")).containsExactly("1.0000");
  }

  private void resetAfterTwoOfFourSalesHaveExpired() {
    rig.send(
        sale("09:00:10", "1.00"),
        sale("09:01:10", "2.00"),
        sale("09:01:20", "4.00"),
        sale("09:02:10", "8.00"));
    rig.consume().assertOk();
    sink.catchUp().assertOk();
    rig.deleteRecordsBefore(rig.topics.input(), 2);
    rig.run("reset", "--yes").assertOk();
  }

  @Test
  void failsTheAuditForACentAndRebuildsATableThatWasDropped() throws SQLException {
    rig.send(sale("09:00:10", "1.00"), sale("09:01:10", "2.00"));
    rig.consume().assertOk();
    sink.catchUp().assertOk();
    sink.query("UPDATE $totals SET total_cost = 1.01 WHERE total_cost = 1");
    sink.query("DELETE FROM $days");

    assertThat(sink.audit().assertStatus(1).out())
        .contains("totals has 1.01", "days has no row for shop 1");

    sink.query("DROP TABLE $days");
    sink.query("ALTER TABLE $totals RENAME TO $old");
    sink.catchUp().assertOk();
    sink.audit().assertOk();
  }

  @Test
  void refusesASecondSinkAWrongPasswordAndAnotherTopic() throws IOException {
    rig.send(sale("09:00:10", "1.00"));
    rig.consume().assertOk();
    Running first = rig.start(sink.command("jdbc-sink"));
    first.awaitLog("Batch ");

    sink.catchUp().assertRefused("Another sink is writing", "--table-prefix");
    assertThat(first.stop().assertOk().out() + first.log()).doesNotContain(DatabaseServer.PASSWORD);

    Path wrong = Files.writeString(rig.folder.resolve("wrong"), "guess");
    rig.run(
            "jdbc-sink",
            "--jdbc-url=" + server.url(),
            "--jdbc-user=" + server.user(),
            "--jdbc-password-file=" + wrong)
        .assertRefused("Check --jdbc-user");
    assertThat(
            rig.run("jdbc-sink", "--jdbc-url=" + server.url() + "?password=guess")
                .assertStatus(2)
                .err())
        .doesNotContain("guess");
    Rig other = rig.closeLater(new Rig());
    other.send(sale("09:00:10", "1.00"));
    other.consume().assertOk();
    new Sink(other, server, sink.prefix())
        .catchUp()
        .assertRefused("holds the sales of the topic " + rig.topics.input());
  }
}
