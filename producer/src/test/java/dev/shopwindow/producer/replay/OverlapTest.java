package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.options.FileOptions;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

class OverlapTest {
  private static final String FILE =
      "Time,Shop,Receipt,Total\n2019-03-04 09:00,1,7,10\n2019-03-04 09:30,1,8,3\n";
  private static final String KEY = "--map=key=Receipt";
  private static final String BERLIN = "--zone=Europe/Berlin";

  private final List<ConsumerRecord<byte[], byte[]>> topic = new ArrayList<>();
  private final List<DayTotal> days = new ArrayList<>();
  private Instant idsKnownSince = Instant.EPOCH;

  @Command
  private static final class Options {
    @Mixin private FileOptions reading;

    @Option(names = "--zone", defaultValue = "UTC")
    private ZoneId zone;
  }

  @Test
  void namesTheDayThatAnotherZoneWouldDouble() {
    load(FILE);

    assertThat(load(FILE, BERLIN))
        .containsPattern("1 +2019-03-04 +13.00 in 2 sales +13.00 in 2 sales")
        .contains("The same file was loaded before", "--map key=", "--strict");
  }

  @Test
  void knowsTheFileAlsoWhereAnotherReadingPutItInAnotherMonth() {
    String file = "Date,Shop,Total\n04/03/2019,1,5";
    load(file, "--date-order=mdy");

    assertThat(load(file, "--date-order=dmy"))
        .containsPattern("2019-04-03 +5.00 in 1 sale +nothing");
  }

  @Test
  void saysNothingOfDuplicatesALongerExportAnotherDayOrAnotherShop() {
    load(FILE);

    assertThat(load(FILE)).isEmpty();
    assertThat(load(FILE + "2019-03-04 18:00,1,9,1")).isEmpty();
    assertThat(load(FILE.replace("03-04", "03-05"))).isEmpty();
    assertThat(load(FILE.replace(",1,", ",2,"))).isEmpty();
  }

  @Test
  void saysNothingOfOrdersThatReplaceTheirOwnKeys() {
    load(FILE, KEY);

    assertThat(load(FILE, KEY, "--zone=Pacific/Auckland")).isEmpty();
    assertThat(
            load(
                FILE.replace(",10", ",1") + "2019-03-04 18:00,1,9,1",
                KEY,
                "--zone=Pacific/Auckland"))
        .isEmpty();
  }

  @Test
  void warnsOfKeysOverSalesThatHaveNoneAndOfSalesWithNoIds() {
    load(FILE);
    assertThat(load(FILE, KEY)).contains("13.00 in 2 sales");

    topic.clear();
    topic.add(
        Replayed.record(
            "{\"transactionTimestamp\":\"2019-03-04T20:00Z\",\"shopId\":1,\"totalCost\":99}"));
    assertThat(load(FILE)).contains("99.00 in 1 sale", "another source");
  }

  @Test
  void warnsOfDuplicatesWhoseIdsMayBeForgotten() {
    load(FILE);
    idsKnownSince = Instant.now();

    assertThat(load(FILE)).contains("--remember-ids");
  }

  @Test
  void warnsBeforeTheNextDaysNumbersOrARefundReplaceAnOrder() {
    load(FILE, KEY);

    assertThat(load(FILE.replace("03-04", "03-05"), KEY))
        .containsPattern("Would lose\n +1 +2019-03-04 +13.00 in 2 sales");
    assertThat(load("Time,Shop,Receipt,Total\n2019-03-05 12:00,1,7,-10", KEY))
        .contains("10.00 in 1 sale");
  }

  @Test
  void goesByTheDaysWhereItHasNotSeenTheRecords() {
    var sum = new Sum(new BigDecimal("40"), 4, BigDecimal.ONE);
    days.add(DayTotal.of(LocalDate.parse("2019-03-04"), "1", null, sum, null, null));

    assertThat(load(FILE)).contains("40.00 in 4 sales", "may also be its own duplicates");
  }

  @Test
  void givesALoadTheSameIdOnlyForTheSameFileAndReading() {
    assertThat(idOf(FILE))
        .matches("[0-9a-f]{8}-[0-9a-f]{6}")
        .isEqualTo(idOf(FILE, "--zone=Europe/London"))
        .isNotIn(idOf(FILE, BERLIN), idOf(FILE, KEY), idOf(FILE + "2019-03-04 18:00,1,9,1"));
  }

  @Test
  void readsTheNewestRecordsOfEachPartition() {
    Offsets end = new Offsets(Map.of(0, 1_000L, 1, 10L, 2, 500L));

    assertThat(OverlapCheck.startOfNewest(210, Offsets.NONE, end).asMap())
        .isEqualTo(Map.of(0, 900L, 1, 0L, 2, 400L));
  }

  /** Returns the warnings, and then adds the load's records to the topic. */
  private String load(String file, String... options) {
    try (SalesFiles load = read(file, options);
        Scratch scratch = new Scratch()) {
      Overlap overlap = new Overlap(load, ZoneOffset.UTC, idsKnownSince, scratch);
      days.forEach(overlap::add);
      topic.forEach(
          record -> overlap.add(record, new SaleDecoder(ZoneOffset.UTC).decodeAll(record)));
      load.forEachRecord((key, lines) -> topic.add(recordOf(load, Bundler.encode(key, lines))));
      return String.join("\n", overlap.warnings(days.isEmpty(), new StopSignal()));
    }
  }

  private ConsumerRecord<byte[], byte[]> recordOf(SalesFiles load, byte[] value) {
    Headers headers =
        new RecordHeaders().add(SaleEncoder.LOAD_HEADER, load.loadId().getBytes(UTF_8));
    int offset = topic.size();
    return new ConsumerRecord<>(
        "sales",
        0,
        offset,
        offset,
        TimestampType.CREATE_TIME,
        0,
        0,
        null,
        value,
        headers,
        Optional.empty());
  }

  private static String idOf(String file, String... options) {
    try (SalesFiles load = read(file, options)) {
      return load.loadId();
    }
  }

  private static SalesFiles read(String file, String... arguments) {
    Options options = new Options();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(arguments);
    Terminal terminal = Replayed.terminal(file, Writer.nullWriter(), Writer.nullWriter());
    return options.reading.read(List.of(Path.of("-")), options.zone, true, terminal);
  }
}
