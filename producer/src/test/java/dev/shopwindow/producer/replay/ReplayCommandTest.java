package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.producer.ProducerMain;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command adds to the reading of files, whose rules sales-files tests. */
class ReplayCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void printsTheSalesInTimeOrderAndThenTheSummary() {
    int status =
        dryRun(
            "Time;Shop;Total\n04.03.2019 10:00;B;2,50\n04.03.2019 09:00;A;10,00",
            "--date-order=dmy",
            "--zone=Europe/Berlin",
            "--no-ids");

    assertThat(status).as(err.toString()).isZero();
    assertThat(out.toString())
        .isEqualTo(
            """
            {"transactionTimestamp":"2019-03-04T08:00:00.000Z","shopId":"A","amount":1,"totalCost":10.00}
            {"transactionTimestamp":"2019-03-04T09:00:00.000Z","shopId":"B","amount":1,"totalCost":2.50}
            """);
    assertThat(err.toString())
        .containsSubsequence("12.50 in all, in 2 shops", "This was a dry run: nothing was sent.");
  }

  @Test
  void givesARowTheSameIdInAnyExportAndIdenticalRowsTheirRanks() {
    dryRun("Date,Shop,Total,Receipt\n2019-03-04,1,5,A\n2019-03-04,1,5,B\n2019-03-04,1,5,A");
    List<String> ids = takeIds();
    dryRun(
        ";Receipt;Total;Shop;Date\n0;A;5,00;1;04.03.2019\n1;C;5,00;1;04.03.2019",
        "--date-order=dmy");

    // Users' topics have these.
    assertThat(ids)
        .containsExactly("61e81bfb09e67f53-1", "aec19a44763d4d53-1", "61e81bfb09e67f53-2");
    assertThat(takeIds()).hasSize(2).startsWith(ids.get(0)).doesNotContain(ids.get(1), ids.get(2));
  }

  /** The expected records are what release 0.2.0 printed for these files. */
  @Test
  void makesTheRecordsThatTheLastReleaseMade() {
    dryRun(
        """
        Time,Shop,Receipt,Item,Total,Status,updated_at
        2019-03-04 09:00,1,007,tea,10.00,Paid,2019-03-04 10:00
        2019-03-04 09:00,1,007,tea,10.00,Paid,2019-03-04 10:00
        2019-03-04 09:01,1,8,bun,3.00,Paid,
        """);
    dryRun(
        "Sale Key,Date,Shop,Total,Refunded amount,retraction\n1,2019-03-04,Soho,20.00,5.00,false");
    dryRun(
        """
        {"order_id":7,"time":"2019-03-04T09:00Z","shop":1,"items":[{"sku":"a","total":10},{"sku":"b","total":3}]}
        """);

    assertThat(out)
        .hasToString(
"""
{"transactionTimestamp":"2019-03-04T09:00:00.000Z","shopId":1,"productId":"tea","amount":1,"totalCost":10.00,"eventId":"6fe8c27e8ed5e2c9-1"}
{"transactionTimestamp":"2019-03-04T09:00:00.000Z","shopId":1,"productId":"tea","amount":1,"totalCost":10.00,"eventId":"6fe8c27e8ed5e2c9-2"}
{"transactionTimestamp":"2019-03-04T09:01:00.000Z","shopId":1,"productId":"bun","amount":1,"totalCost":3.00,"eventId":"8bdb9b7f92fe61e2-1"}
{"transactionTimestamp":"2019-03-04T00:00:00.000Z","shopId":"Soho","amount":1,"totalCost":20.00,"eventId":"e779b1031636bea3-1"}
{"transactionTimestamp":"2019-03-04T00:00:00.000Z","shopId":"Soho","amount":0,"totalCost":-5.00,"eventId":"d7e9a2c58e985903-1"}
{"transactionTimestamp":"2019-03-04T09:00:00.000Z","shopId":1,"productId":"a","amount":1,"totalCost":10.00,"eventId":"48ea9bb0dc01db9b-1"}
{"transactionTimestamp":"2019-03-04T09:00:00.000Z","shopId":1,"productId":"b","amount":1,"totalCost":3.00,"eventId":"fd1e07ebd1c75636-1"}
""");
  }

  @Test
  void repeatsASaleAndAddsItsRefundWhenALaterExportHasOne() {
    String file =
        "id,Created (UTC),Amount,Amount Refunded,Currency,Status,Note\nch_1,2019-03-04 09:00,20.00,%s";
    dryRun(file.formatted("0.00,usd,Paid,"));
    List<String> ids = takeIds();
    dryRun(file.formatted("20.00,usd,Refunded,Too small"));

    assertThat(out.toString()).contains("\"totalCost\":-20.00");
    assertThat(takeIds()).hasSize(2).doesNotHaveDuplicates().containsAll(ids);
  }

  @Test
  void ranksEachFileByItself(@TempDir Path folder) throws IOException {
    String rows =
        "Date,Shop,Total\n"
            + IntStream.range(0, 200)
                .mapToObj(row -> "2019-03-04,1," + row % 100 + "\n")
                .collect(Collectors.joining());

    dryRun(rows, Files.writeString(folder.resolve("again.csv"), rows).toString());

    List<String> ids = takeIds();
    assertThat(ids.subList(0, 200)).doesNotHaveDuplicates().isEqualTo(ids.subList(200, 400));
  }

  @Test
  void keepsTheIdAndTheCurrencyOfARecordAndAddsNoTwoCurrencies() {
    String records =
        """
 {"transactionTimestamp":"2019-03-04T08:00:00.000Z","shopId":1,"amount":1,"totalCost":1500,"currency":"JPY","eventId":"a1"}
 {"transactionTimestamp":"2019-03-04T09:00:00.000Z","shopId":1,"amount":1,"totalCost":1.250,"currency":"KWD","eventId":"a2"}
 """;

    dryRun(records);

    assertThat(out).hasToString(records);
    assertThat(err.toString()).contains("1,500 JPY and 1.250 KWD in all");
  }

  @Test
  void takesNoConcertsIdForThatOfASale() {
    dryRun("Date,Shop,Total,Event ID\n2019-03-04,1,5,77\n2019-03-04,1,5,77");

    assertThat(takeIds()).hasSize(2).doesNotHaveDuplicates();
  }

  @Test
  void warnsOfSalesFromTheFuture() {
    assertThat(dryRun("Date,Shop,Total\n2019-03-04,1,5\n2999-01-01,1,5")).isZero();

    assertThat(err.toString()).contains("will reject 1 sale dated in the future");
  }

  @Test
  void printsNothingOfAFileThatIsRefused() {
    assertThat(dryRun("Date,Shop,Total\n2019-03-04,1,5\n2019-03-04,1,five", "--strict")).isOne();

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains("line 3", "nothing was sent").doesNotContain("\tat ");
  }

  @Test
  void callsANegativeSpeedWrongUsage() {
    assertThat(dryRun("Date,Shop,Total\n2019-03-04,1,5", "--speed=-1")).isEqualTo(2);

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains("--speed").doesNotContain("\tat ");
  }

  private int dryRun(String file, String... options) {
    var in = new ByteArrayInputStream(file.getBytes(UTF_8));
    var terminal =
        new Terminal(in, new PrintWriter(out), new PrintWriter(err), false, new StopSignal());
    String[] arguments =
        Stream.concat(Stream.of("replay", "--dry-run", "-"), Stream.of(options))
            .toArray(String[]::new);
    return new Program(ProducerMain.COMMANDS).run(terminal, Map.of(), arguments);
  }

  private List<String> takeIds() {
    var decoder = new SaleDecoder(ZoneOffset.UTC);
    List<String> ids =
        out.toString()
            .lines()
            .map(line -> ((Sale) decoder.decode(line.getBytes(UTF_8))).eventId())
            .toList();
    out.getBuffer().setLength(0);
    return ids;
  }
}
