package dev.shopwindow.producer.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The records that {@code --map key=} makes of a file. */
class KeyedReplayTest {
  private static final String KEY = "--map=key=Receipt";
  private static final String HEADER = "Time,Shop,Receipt,Total,Status\n";

  @TempDir private Path folder;

  @Test
  void makesOneOrderOfAShopsRowsWhereverTheyStand() {
    Replayed replayed = keyed("09:00,1,7,10,", "09:01,2,7,4,", "09:02,1,8,1,", "09:03,1,7,3,");

    assertThat(replayed.records()).containsExactly("2+7: 4.00", "1+8: 1.00", "1+7: 10.00 3.00");
    assertThat(replayed.err())
        .contains("key='Receipt'", "18.00 in all", "3 orders")
        .doesNotContain("--map key=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"7|7", "7|7.0", "7.0|7", "007|\"007\"", "A+1|\"A+1\""})
  void givesAnOrderTheKeyOfItsLiveRecord(String cell, String json) {
    var mapping = new FieldMapping(Map.of("key", "shopId+receipt"), null);
    String live =
        "{\"transactionTimestamp\":1551690000,\"shopId\":1,\"totalCost\":5,\"receipt\":%s}"
            .formatted(json);
    String key =
        new SaleDecoder(ZoneOffset.UTC, mapping)
            .decodeAll(Replayed.record(live))
            .get(0)
            .key()
            .name();

    assertThat(keyed("09:00,1," + cell + ",5,").records()).containsExactly(key + ": 5.00");
    assertThat(Replayed.of(live, "--map=key=shopId+receipt").records())
        .containsExactly(key + ": 5.00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"09:00,1,7,ten,", "09:00,,7,3,", "09:00,1,7,1,250.00,", "25:00,1,7,3,"})
  void sendsNoPartOfAnOrderWithAnUnreadableRow(String bad) {
    Replayed replayed = keyed("09:00,1,7,10.00,", "09:01,1,8,1.00,", bad);

    assertThat(replayed.records()).containsExactly("1+8: 1.00");
    assertThat(replayed.err())
        .contains("Order '1+7': it is not sent", "1 row, 10.00", "1.00 in all");
  }

  @Test
  void findsTheOrderOfARowWhoseKeyHasSlipped() {
    String file =
        "Date,Shop,Total,Receipt\n2019-03-04,1,5.00,7\n2019-03-04,1,1,250.00,7\n2019-03-04,1,2.00,8";

    assertThat(Replayed.of(file, KEY).records()).containsExactly("1+8: 2.00");
  }

  @Test
  void takesBackAnOrderThatIsCancelledButNotOneThatIsNotChosen() {
    String file =
        csv(
            "09:00,1,7,10,Cancelled",
            "09:00,1,8,1,Paid",
            "09:00,1,8,2,Void",
            "09:00,2,9,4,Paid",
            "09:00,1,6,8,Pending");

    assertThat(Replayed.of(file, KEY, "--where=Shop=1", "--where=Status=Paid").records())
        .containsExactly("1+8: 1.00", "1+6:", "1+7:");
    assertThat(keyed("09:00,1,7,10,Cancelled").records()).containsExactly("1+7:");
  }

  @Test
  void sendsARowWithNoKeyAsItWouldWithoutTheOption() {
    Replayed replayed = keyed("09:00,1,,5,", "09:01,1,7,3,");

    assertThat(replayed.out().lines().findFirst())
        .isEqualTo(Replayed.of(csv("09:00,1,,5,", "09:01,1,7,3,")).out().lines().findFirst());
    assertThat(replayed.err()).contains("line 2: it has no key");
  }

  @Test
  void refusesAKeyThatASpreadsheetHasShortened() {
    Replayed replayed = keyed("09:00,1,1.23E+11,5,", "09:01,1,7,3,");

    assertThat(replayed.records()).containsExactly("1+7: 3.00");
    assertThat(replayed.err()).contains("'1.23E+11' was spoilt by a spreadsheet");
  }

  @ParameterizedTest
  @CsvSource({"10001,1", "4000,200"})
  void leavesOutAnOrderThatIsTooLargeForARecord(int rows, int lengthOfTheShop) {
    String file =
        csv("09:00,1,8,1,")
            + ("2019-03-04 09:00," + "S".repeat(lengthOfTheShop) + ",7,2,\n").repeat(rows);
    Replayed replayed = Replayed.of(file, KEY);

    assertThat(replayed.records()).containsExactly("1+8: 1.00");
    assertThat(replayed.err()).contains("too large: " + Figures.count(rows, "row"));
    assertThat(Replayed.of(file, KEY, "--strict").status()).isOne();
  }

  @Test
  void proposesTheDateWhereReceiptNumbersRestart() {
    String file = "Date,Shop,Receipt,Total\n2019-03-04,1,1,5\n2019-03-05,1,1,3";

    assertThat(Replayed.of(file, KEY).err()).contains("several days", "--map key=Receipt+Date");
    assertThat(Replayed.of(file, "--map=key=Receipt+Date").records())
        .containsExactly("1+1+2019-03-04: 5.00", "1+1+2019-03-05: 3.00");
  }

  @Test
  void letsALaterFileReplaceAnOrderButAddsOneThatHasOnlyItsRefund() throws IOException {
    String later = file(csv("09:00,1,7,10,") + "2019-04-01 10:00,1,8,-5,");
    Replayed replayed = Replayed.of(csv("09:00,1,7,100,", "09:01,1,8,20,"), later, KEY);

    assertThat(replayed.records()).containsExactly("1+7: 10.00", "1+8: 20.00 -5.00");
    assertThat(replayed.err())
        .contains("25.00 in all", "same order: 1 row, 100.00")
        .doesNotContain("Order '");
  }

  @Test
  void warnsWhenOneDaysFileReplacesAnothers() throws IOException {
    String tuesday = file(HEADER + "2019-03-05 09:00,1,1,3,");
    Replayed replayed = Replayed.of(csv("09:00,1,1,5,"), tuesday, KEY, "--strict");

    assertThat(replayed.status()).isOne();
    assertThat(replayed.err()).contains("replaces an order of another day", "key=Receipt+Time");
  }

  @Test
  void takesTheRowsOfTheHighestVersionWithTheirWholeSharedTotal() {
    String file =
        """
        Date,Shop,Receipt,Item,Order total,Updated
        2019-03-04,1,7,tea,13.00,26.03.2019 10:00
        2019-03-04,1,7,bun,13.00,26.03.2019 10:00
        2019-03-04,1,7,tea,13.00,04.03.2019 10:00
        2019-03-04,1,7,bun,13.00,04.03.2019 10:00
        """;
    Replayed replayed = Replayed.of(file, KEY, "--map=version=Updated");

    assertThat(replayed.records()).containsExactly("1+7: 6.50 6.50");
    assertThat(replayed.out()).contains("\"saleVersion\":1553594400.000000");
    assertThat(Replayed.of(file, "--map=version=Updated").err()).contains("there is no key");
  }

  @Test
  void countsAReceiptThatWasPolledTwiceOnce() {
    String first =
        "{\"id\":\"R1\",\"time\":\"2019-03-04T09:00Z\",\"shop\":1,\"items\":[{\"total\":10},{\"total\":3}]}";
    String second = first.replace("\"shop\"", "\"updated_at\":\"2019-03-04T10:00Z\",\"shop\"");

    assertThat(Replayed.of("[" + first + "," + second + "]", "--map=key=id").records())
        .containsExactly("1+R1: 10.00 3.00");
    assertThat(Replayed.of(second, "--map=id=id").out())
        .contains("\"R1#1\"", "\"R1#2\"")
        .isEqualTo(Replayed.of(first, "--map=id=id").out());
  }

  @Test
  void keepsTheKeysAndVersionsOfItsOwnRecords() {
    String file =
        """
        Date,Shop,Receipt,Qty,Total,Status,Rev
        2019-03-04,1,6,2,5.00,Paid,2019-03-04T10:00:00.25Z
        2019-03-04,1,7,1,10.00,Paid,3
        2019-03-04,1,7,3,3.00,Paid,3
        2019-03-04,1,8,1,4.00,Cancelled,2
        """;
    String records = Replayed.of(file, KEY, "--map=version=Rev").out();
    String removal = records.lines().toList().get(2) + "\n";

    assertThat(Replayed.of(records + records).out()).hasLineCount(3).isEqualTo(records);
    assertThat(Replayed.of(removal).out()).isEqualTo(removal);
  }

  @Test
  void takesNoWarehousesSaleKeyForItsOwn() {
    assertThat(Replayed.of("Sale Key,Date,Shop,Total\n1,2019-03-04,1,5").records())
        .containsExactly("-: 5.00");
  }

  @Test
  void sendsNoRetractionAsASale() {
    String late =
        """
        transactionTimestamp,shopId,amount,totalCost,item,retraction
        2019-03-04T09:00:00Z,1,1,5.00,0,false
        2019-03-04T09:00:00Z,1,-1,-100.00,-1,true
        """;
    Replayed replayed = Replayed.of(late);

    assertThat(replayed.records()).containsExactly("-: 5.00");
    assertThat(replayed.err()).contains("a retraction, which is no sale: 1 row, -100.00");
  }

  @Test
  void proposesAKeyAndNamesTheIdThatItUses() {
    String record = "transactionTimestamp,shopId,totalCost,eventId\n2019-03-04T09:00Z,1,5,a";

    assertThat(Replayed.of(csv("09:00,1,7,5,")).err()).contains("--map key=Receipt");
    assertThat(Replayed.of(record).err())
        .contains("id='eventId'")
        .doesNotContain("not used", "--map key");
    assertThat(Replayed.of(record, "--no-ids").err()).contains("not used: eventId");
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("later.csv"), text).toString();
  }

  private static Replayed keyed(String... rows) {
    return Replayed.of(csv(rows), KEY);
  }

  private static String csv(String... rows) {
    return Stream.of(rows)
        .map(row -> "2019-03-04 " + row + "\n")
        .collect(Collectors.joining("", HEADER, ""));
  }
}
