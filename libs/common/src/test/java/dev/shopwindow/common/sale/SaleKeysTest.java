package dev.shopwindow.common.sale;

import static dev.shopwindow.common.sale.Decoding.keys;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.internal.RunDecoder;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the decoder makes of keys, versions and filters. */
class SaleKeysTest {
  private static final String SALE = "'transactionTimestamp':T,'shopId':7,'totalCost':5";
  private static final Decoding ORDERS =
      Decoding.with(
          "--field=key=id,time=at,shop=store,product=items[].sku,total=items[].sum",
          "--filter=status!=void");
  private static final Decoding TABLE =
      Decoding.with("--field=key=id,time=at,shop=store,total=paid");

  @Test
  void keepsJoinedPartsApart() {
    Decoding joined = Decoding.with("--field=key=a+b");

    assertThat(
            Stream.of(
                "'a':1,'b':11",
                "'a':11,'b':1",
                "'a':'1+1','b':1",
                "'a':1,'b':'1+1'",
                "'a':1.0,'b':'11'"))
        .map(parts -> keys(joined.items("{" + parts + "," + SALE + "}")).get(0))
        .containsExactly("1+11", "11+1", "1\\+1+1", "1+1\\+1", "1+11");
  }

  @Test
  void takesAnyKafkaKeyWhateverItsLengthAndBytes() {
    Decoding byKafka = Decoding.with("--field=key=@key");

    assertThat(
            Stream.of(
                new byte[] {0, -1, 1},
                new byte[] {0, -2, 1},
                "k".repeat(300).getBytes(UTF_8),
                "k".repeat(301).getBytes(UTF_8)))
        .map(key -> byKafka.items(Decoding.record(key, null, new RecordHeaders())).get(0))
        .allMatch(Item::isRemoval)
        .map(item -> item.key().name())
        .doesNotHaveDuplicates();
  }

  @Test
  void ordersVersionsThatAreNumbersOrTimes() {
    assertThat(
            Stream.of(
                "-1",
                "'9'",
                "10",
                "1772445600",
                "'2026-03-02T11:00:00.5+01:00'",
                "1772445600.75",
                "1772445601"))
        .map(
            version ->
                Decoding.PLAIN
                    .items("{'saleKey':1,'saleVersion':" + version + "," + SALE + "}")
                    .get(0)
                    .key()
                    .version())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'saleKey':1,'saleVersion':'new'",
        "'saleKey':1,'saleVersion':1.5",
        "'saleKey':1,'saleVersion':1e30",
        "'saleKey':[1]",
        "'saleKey':1,'currency':'€'"
      })
  void givesAnUnreadableStateNoKeySoThatItChangesNothing(String fields) {
    List<Item> items = Decoding.PLAIN.items("{" + fields + "," + SALE + "}");

    assertThat(keys(items)).containsExactly("none");
    assertThat(Decoding.inWords(items).get(0)).startsWith("bad-field");
  }

  @Test
  void rejectsAllLinesOfAnOrderForOneThatCannotBeRead() {
    List<Item> items = ORDERS.items("{'id':1,'at':T,'store':7,'items':[{'sum':4},{'sum':'x'}]}");

    assertThat(keys(items)).containsExactly("none", "none");
    assertThat(Decoding.inWords(items).get(0))
        .startsWith("bad-field: in another line of this order, items[].sum");
  }

  @Test
  void takesAnOrderThatIsFilteredOrEmptyForOneRemoval() {
    assertThat(keys(ORDERS.items("{'id':1,'status':'VOID','items':[{'sum':4},{}]}")))
        .containsExactly("-1");
    assertThat(keys(ORDERS.items("{'id':1,'at':T,'store':7,'items':[]}"))).containsExactly("-1");
    assertThat(keys(ORDERS.items("{'id':1,'at':T,'store':7}"))).containsExactly("none");
  }

  @Test
  void leavesAFilteredLineOutOfItsOrder() {
    Decoding noFees =
        Decoding.with(
            "--field=key=id,time=at,shop=store,total=items[].sum", "--filter=items[].kind!=fee");

    assertThat(
            keys(
                noFees.items(
                    "{'id':1,'at':T,'store':7,'items':[{'sum':4},{'sum':1,'kind':'fee'},{'sum':2}]}")))
        .containsExactly("1", "none", "1");
  }

  @Test
  void tellsTwoStatesOfOneKeyInOneRecordApart() {
    String state = "{'saleKey':1," + SALE + "}";

    assertThat(Decoding.PLAIN.items("[" + state + "," + state + "]"))
        .map(Item::key)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          status=paid,shipped            | 'status':'Shipped'         | true
          status=paid                    | 'status':'placed'          | false
          status=paid                    | 'other':1                  | false
          status!=void                   | 'other':1                  | true
          test!=true                     | 'test':true                | false
          voided_at=                     | 'voided_at':null           | true
          voided_at=                     | 'voided_at':'noon'         | false
          status=paid,test!=true         | 'status':'paid','test':true | false
          order state=in full;test!=true | 'order state':'in full'    | true
          """)
  void filters(String filter, String fields, boolean passes) {
    assertThat(Decoding.with("--filter", filter).read("{" + fields + "," + SALE + "}").get(0))
        .startsWith(passes ? "10:00:00Z" : "filtered");
  }

  @ParameterizedTest
  @ValueSource(strings = {"status", "=paid", "status==paid", "@nothing=1"})
  void refusesAFilterThatMakesNoSense(String filter) {
    assertThatThrownBy(() -> Decoding.with("--filter", filter)).hasMessageStartingWith("--filter");
  }

  @Test
  void readsTheEnvelopeOfAStructuredOrBinaryEventAlsoWithoutData() {
    Decoding events =
        Decoding.with(
            "--field=key=@envelope.subject,shop=store,total=paid", "--filter=@envelope.type!=void");
    Headers headers = new RecordHeaders();
    Map.of("specversion", "1.0", "type", "paid", "subject", "A", "time", "2026-03-02T10:00:00Z")
        .forEach((name, value) -> headers.add("ce_" + name, value.getBytes(UTF_8)));

    assertThat(
            keys(
                events.items(
                    Decoding.record(null, Decoding.json("{'store':7,'paid':8}"), headers))))
        .containsExactly("A");
    assertThat(keys(events.items("{'specversion':'1.0','type':'void','subject':'A'}")))
        .containsExactly("-A");
    assertThat(keys(events.items(Decoding.record(null, null, headers)))).containsExactly("none");
    headers.add("ce_type", "void".getBytes(UTF_8));
    assertThat(keys(events.items(Decoding.record(null, null, headers)))).containsExactly("-A");
  }

  @Test
  void countsASaleOnceWhoseOwnListOfLinesHasShopwindowsName() {
    String lines = "'saleLines':[{'sku':'a'},{'sku':'b'}]";

    assertThat(TABLE.read("{'at':T,'store':7,'paid':30," + lines + "}"))
        .containsExactly("10:00:00Z 7 1 x 30.00");
    assertThat(Decoding.PLAIN.read("{" + SALE + "," + lines + "}"))
        .containsExactly("10:00:00Z 7 1 x 5.00");
  }

  @Test
  void neverCountsARetractionAsASale() {
    assertThat(Decoding.PLAIN.read("{'retraction':true," + SALE + "}").get(0))
        .startsWith("bad-field: retraction is true");
    assertThat(keys(Decoding.PLAIN.items("{'retraction':true,'saleKey':1}"))).containsExactly("-1");
    assertThat(Decoding.PLAIN.read("{'retraction':false," + SALE + "}"))
        .containsExactly("10:00:00Z 7 1 x 5.00");
  }

  @Test
  void givesTheDefaultShopOnlyToARecordThatNamesNone() {
    Decoding web = Decoding.with("--default-shop=web");

    assertThat(
            web.read(
                "[{"
                    + SALE
                    + "},{"
                    + SALE.replace("7", "null")
                    + "},{"
                    + SALE.replace("7", "' '")
                    + "}]"))
        .containsExactly(
            "10:00:00Z 7 1 x 5.00", "10:00:00Z web 1 x 5.00", "10:00:00Z web 1 x 5.00");
  }

  @Test
  void readsAnOrderOfALoadByItsOwnKeyAndTimeWhateverTheRunMapsAndFilters() {
    Sale sale = (Sale) Decoding.PLAIN.items("{" + SALE + "}").get(0).reading();
    var key = new SaleKey("7+A", new BigDecimal("1772445600.500000"), 0);
    Headers load = new RecordHeaders().add(SaleEncoder.LOAD_HEADER, new byte[] {'x'});

    List<Item> items =
        Decoding.with("--field=key=@key,time=@timestamp", "--filter=status=paid")
            .items(
                Decoding.record(
                    new byte[] {'7'}, SaleEncoder.encode(key, List.of(sale, sale)), load));

    assertThat(items)
        .extracting(Item::key, Item::reading)
        .containsExactly(tuple(key, sale), tuple(key, sale));
  }

  @Test
  void readsTheRecordsBeforeTheCutoverAsReleaseTwoDid() {
    var record =
        Decoding.record(
            null,
            Decoding.json("{'saleKey':1,'retraction':true," + SALE + "}"),
            new RecordHeaders());
    Duration minute = Duration.ofMinutes(1);
    var settings =
        new Settings(
            minute, minute, minute, minute, OutputMode.UPDATE, ZoneOffset.UTC, FieldMapping.NONE);

    assertThat(Stream.of(1L, 0L))
        .map(
            from ->
                new RunDecoder(settings, new Cutover(0, Map.of(), Map.of(0, from))).decode(record))
        .map(items -> keys(items).get(0) + " " + Decoding.inWords(items).get(0))
        .containsExactly("none 10:00:00Z 7 1 x 5.00", "-1 filtered: the sale is deleted");
  }
}
