package dev.shopwindow.common.sale;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.shopwindow.common.sale.internal.envelope.Unpacker;
import dev.shopwindow.common.sale.internal.fields.Finding;
import dev.shopwindow.common.sale.internal.fields.QuickScanner;
import dev.shopwindow.common.sale.internal.fields.SaleRules;
import dev.shopwindow.common.sale.internal.legacy.Format1;
import dev.shopwindow.common.sale.internal.time.PlainInstant;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.kafka.common.header.internals.RecordHeaders;

class MutatedRecordTest {
  private static final List<byte[]> RECORDS =
      WireCase.all().stream().map(WireCase::bytes).filter(Objects::nonNull).toList();
  private static final List<String> PIECES =
      List.of(
          "\"",
          "{",
          "}",
          "[",
          ",",
          ":",
          "-",
          ".",
          "0",
          "9",
          "e999999999",
          "\\u",
          "\\ud800",
          "\0",
          "null");

  private static final List<String> SHAPES =
      List.of(
          "{'at':[2026,3,2,10,0],'a':{'shop':7},'id':'r','l':[{'p':3.1,'q':2},{'p':{'scale':2,'value':'B84='}}]}",
          "{'schema':{'fields':[{'field':'at','name':'io.debezium.time.MicroTimestamp'},{'field':'totalCost','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}}]},'payload':{'at':1772445600000000,'shopId':1,'totalCost':'B84='}}",
          "{'specversion':'1.0','source':'s','id':'7','time':'Mon, 02 Mar 2026 10:00:00 GMT','data':[{'shopId':1,'totalCost':4.5}]}",
          "{'op':'u','source':{'lsn':1},'before':{'at':'/Date(1772445600000)/','shopId':1,'totalCost':2},'after':{'at':{'seconds':1772445600,'nanos':0},'shopId':1,'totalCost':3}}",
          "{'at':'20260302T100000Z','shopId':1,'totalCost':1}\n'{\\'at\\':\\'25/03/2026 10:00 PM\\',\\'shopId\\':1,\\'totalCost\\':1}'");
  private static final List<SaleRules> MAPPINGS =
      Stream.of("", "d/MM/yyyy h:mm a")
          .map(
              pattern ->
                  Decoding.with(
                      "--field=time=at,shop=a.shop,id=id+@key,price=l[].p,quantity=l[].q",
                      "--time-format=" + pattern))
          .map(each -> SaleRules.of(each.mapping(), each.zone()))
          .toList();

  private static final Format1 FORMAT_1 = new Format1(ZoneOffset.UTC);
  private static final List<SaleRules> RULES =
      Stream.concat(
              Stream.of(FORMAT_1.rules()),
              Stream.of(
                      Decoding.PLAIN,
                      Decoding.PLAIN.in("Asia/Tokyo"),
                      Decoding.with(
                          "--field=shop=pay.till.id,cents=pay.cents,id=name+@key,product=pay"))
                  .map(each -> SaleRules.of(each.mapping(), each.zone())))
          .toList();

  /** They live on from one try to the next, as does what they have learned of the names. */
  private static final List<QuickScanner> SCANNERS =
      RULES.stream().map(rules -> new QuickScanner(rules, Unpacker.MARKS)).toList();

  private static final List<String> FURTHER_FIELDS =
      List.of(
          "'name':'Café \u20ac \ud83d\ude00 crème'",
          "'note':'a \\'b\\' \\\\ \\u00e9\\n'",
          "'pay':{'till':{'id':'É7'},'cents':1250,'tips':[1,-0.5e+3,{}],'ok':true}",
          "'pay.cents':99",
          "'tags':[[],null,false]",
          "'currency':'eur'",
          "'event_id':12",
          "'quantity':'2.5'",
          "'Shop ID':null",
          "'__op':'u'",
          "'specversion':'1.0'",
          "'prénom \ud83d\ude00':{'\ud83d\ude00':0}");

  private static final JsonMapper TREES =
      JsonMapper.builder()
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private final SaleDecoder decoder = new SaleDecoder(ZoneOffset.UTC);

  @Property(tries = 20_000, seed = "1")
  void anyBytesAreASaleThatSurvivesTheTopicOrARejectionOnOneLine(@ForAll Random random) {
    byte[] bytes = RECORDS.get(random.nextInt(RECORDS.size()));
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      bytes = mutate(bytes, random);
    }

    Reading reading = decoder.decode(bytes);

    if (reading instanceof Sale sale) {
      assertThat(decoder.decode(SaleEncoder.encode(sale))).isEqualTo(sale);
    } else {
      assertThat(((Rejection) reading).detail())
          .isNotBlank()
          .hasSizeLessThan(1_000)
          .doesNotContainPattern("\\p{Cntrl}|Exception");
    }
  }

  /** It goes past the decoder, whose last resort would hide an exception. */
  @Property(tries = 50_000, seed = "3")
  void noMappingOrEnvelopeThrows(@ForAll Random random) {
    byte[] bytes = Decoding.json(SHAPES.get(random.nextInt(SHAPES.size())));
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      bytes = mutate(bytes, random);
    }
    var record = Decoding.record(mutate(new byte[] {'k'}, random), bytes, new RecordHeaders());

    List<Reading> readings =
        new Unpacker(MAPPINGS.get(random.nextInt(2)), record, null)
            .partsOf(bytes).stream().flatMap(part -> part.readings().stream()).toList();

    assertThat(readings)
        .isNotEmpty()
        .filteredOn(Rejection.class::isInstance)
        .allSatisfy(
            why ->
                assertThat(((Rejection) why).detail())
                    .isNotBlank()
                    .hasSizeLessThan(1_000)
                    .doesNotContainPattern("\\p{Cntrl}|Exception"));
    Statistics.collect(readings.stream().anyMatch(Sale.class::isInstance));
    Statistics.coverage(read -> read.check(true).percentage(share -> share > 5));
  }

  @Property(tries = 100_000, seed = "2")
  void whatTheQuickPathReadsTheGeneralOneReadsAlike(@ForAll Random random) {
    byte[] bytes =
        random.nextInt(4) == 0 ? RECORDS.get(random.nextInt(RECORDS.size())) : usual(random);
    for (int changes = random.nextInt(3); changes > 0; changes--) {
      bytes = mutate(bytes, random);
    }

    int mapping = random.nextInt(RULES.size());
    var record = Decoding.record(new byte[] {'k'}, bytes, new RecordHeaders());

    Finding quick = SCANNERS.get(mapping).read(bytes, record);

    if (quick != null && mapping == 0) {
      assertThat(FORMAT_1.read(bytes)).isEqualTo(quick.reading());
    } else if (quick != null) {
      assertThat(new Unpacker(RULES.get(mapping), record, null).partsOf(bytes))
          .singleElement()
          .extracting(Unpacker.Part::findings)
          .isEqualTo(List.of(quick));
    }
    Statistics.collect(quick != null && quick.reading() instanceof Sale);
    Statistics.coverage(read -> read.check(true).percentage(share -> share > 10));
  }

  @Property(tries = 30_000, seed = "5")
  void theDecoderAgreesWithJacksonsTree(@ForAll Random random) throws IOException {
    byte[] bytes = usual(random);
    for (int changes = random.nextInt(3); changes > 0; changes--) {
      bytes = mutate(bytes, random);
    }
    Reading reading = decoder.decode(bytes);
    Statistics.collect(reading instanceof Sale);
    Statistics.coverage(read -> read.check(true).percentage(share -> share > 10));
    JsonNode tree;
    try {
      tree = TREES.readTree(bytes);
    } catch (IOException | NumberFormatException noTree) {
      // A tree has no place for a name that is given twice, nor for 1e9999999999 where the decoder
      // skips it.
      if (!String.valueOf(noTree.getMessage())
          .matches("(?s).*(Duplicate field|BigDecimal|Malformed numeric).*")) {
        assertThat(SCANNERS.get(1).read(bytes, null)).isNull();
      }
      return;
    }

    // As the tree is written, each name and value is spelled anew.
    Reading ofTheTree = decoder.decode(TREES.writeValueAsBytes(tree));
    assertThat(reading).hasSameClassAs(ofTheTree);
    if (reading instanceof Sale sale) {
      assertThat(sale).isEqualTo(ofTheTree);
      if (tree.path("totalCost").isNumber()) {
        assertThat(sale.totalCost())
            .isEqualByComparingTo(Decimals.checked(tree.get("totalCost").decimalValue()));
      }
    }
  }

  @Property(tries = 100_000, seed = "4")
  void plainTimesAndNumbersAreReadAsThePatternsReadThem(@ForAll Random random) {
    List<String> texts =
        List.of(
            "2024-02-29T23:59:59.123456789Z",
            "2026-03-29 02:30:00",
            "1999-12-31T00:00:00.5-03:30",
            "1772445600123",
            "1772445600",
            "-1234567890.1234567");
    byte[] bytes = texts.get(random.nextInt(texts.size())).getBytes(ISO_8859_1);
    String text = new String(random.nextInt(10) == 0 ? bytes : mutate(bytes, random), ISO_8859_1);
    ZoneId zone = ZoneId.of("Europe/Berlin");

    Instant plain = PlainInstant.parse(text, zone);

    if (plain != null) {
      assertThat(Timestamps.parseAnySpelling(text, zone)).isEqualTo(plain);
    }
    if (Decimals.isNumber(text)) {
      assertThat(Decimals.parse(text)).isEqualTo(new BigDecimal(text.strip()));
    }
    Statistics.collect(plain != null);
    Statistics.coverage(read -> read.check(true).percentage(share -> share > 5));
  }

  /**
   * The five fields and some more in any order, with some white space, and values up to and past
   * each limit.
   */
  private static byte[] usual(Random random) {
    String fraction = random.nextBoolean() ? "" : "." + digits(random, 10);
    Instant time = Instant.ofEpochSecond(random.nextLong(-100_000_000, 4_000_000_000L));
    List<String> fields =
        new ArrayList<>(
            List.of(
                "\"transactionTimestamp\":\"" + time.toString().replace("Z", fraction + "Z\""),
                "\"shopId\": " + (random.nextBoolean() ? digits(random, 21) : "\"Shop 7\""),
                "\"productId\"\t:" + (random.nextBoolean() ? digits(random, 3) : "\" \""),
                "\"amount\":" + decimal(random),
                "\"totalCost\":" + decimal(random)));
    FURTHER_FIELDS.stream()
        .filter(each -> random.nextInt(5) == 0)
        .forEach(each -> fields.add(new String(Decoding.json(each), ISO_8859_1)));
    Collections.shuffle(fields, random);
    if (random.nextInt(10) == 0) {
      fields.set(0, fields.get(1));
    }
    return ("{" + String.join(random.nextBoolean() ? "," : " ,\r\n  ", fields) + "}")
        .getBytes(ISO_8859_1);
  }

  private static String decimal(Random random) {
    return (random.nextInt(4) == 0 ? "-" : "")
        + digits(random, 14)
        + (random.nextBoolean() ? "" : "." + digits(random, 10));
  }

  private static String digits(Random random, int most) {
    return random
        .ints(1 + random.nextInt(most), 0, 10)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining());
  }

  /** Puts a random byte, a piece of JSON or nothing in the place of up to three bytes. */
  private static byte[] mutate(byte[] bytes, Random random) {
    String text = new String(bytes, ISO_8859_1);
    int start = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), start + random.nextInt(4));
    List<String> choices =
        List.of(
            "", Character.toString(random.nextInt(256)), PIECES.get(random.nextInt(PIECES.size())));
    return (text.substring(0, start) + choices.get(random.nextInt(3)) + text.substring(end))
        .getBytes(ISO_8859_1);
  }
}
