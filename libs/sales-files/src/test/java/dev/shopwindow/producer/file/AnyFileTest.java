package dev.shopwindow.producer.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AnyFileTest {
  private static final List<String> PIECES =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          "{",
          "}",
          "[",
          "]",
          "-",
          ".",
          "/",
          ":",
          "0",
          "99",
          "e999999999",
          "\0",
          "Total");

  @Property(tries = 400, seed = "1")
  void readsBackTheSalesThatWereWrittenInAnyDialect(@ForAll Random random) throws IOException {
    Dialect dialect = Dialect.random(random);
    List<Sale> sales = new ArrayList<>();
    // One day past the 12th lets the column decide its order.
    sales.add(sale(random, 26, dialect.zone()));
    for (int more = random.nextInt(20); more > 0; more--) {
      sales.add(sale(random, 1 + random.nextInt(28), dialect.zone()));
    }
    Collections.shuffle(sales, random);

    DryRun run = DryRun.of(dialect.write(sales), "--strict", "--zone", dialect.zone().getId());

    sales.sort(Comparator.comparing(Sale::transactionTimestamp));
    assertThat(run.sales())
        .as(dialect.toString())
        .isEqualTo(Cases.inCurrency(sales, dialect.moneyPattern().contains("€") ? "EUR" : null));
  }

  @Property(tries = 1_000, seed = "2")
  void anyTextGivesSalesOrAClearRefusal(@ForAll Random random) throws IOException {
    byte[] file = Cases.bytes(Cases.READABLE.get(random.nextInt(Cases.READABLE.size())));

    assertSalesOrRefusal(
        DryRun.of(mutate(random.nextInt(10) == 0 ? Cases.gzip(file) : file, random)));
  }

  @Property(tries = 150, seed = "3")
  void anyWorkbookGivesSalesOrAClearRefusal(@ForAll Random random) throws IOException {
    List<List<?>> rows =
        List.of(
            List.of("Date", "Shop", "Total"),
            List.of(LocalDateTime.parse("2019-03-04T09:01"), "A", 5));
    byte[] file = Workbooks.of(book -> Workbooks.sheet(book, "S", rows));
    String part =
        Dialect.pick(
            random,
            "",
            "xl/worksheets/sheet1.xml",
            "xl/workbook.xml",
            "xl/styles.xml",
            "xl/sharedStrings.xml");

    assertSalesOrRefusal(
        DryRun.of(
            part.isEmpty()
                ? mutate(file, random)
                : Workbooks.edit(
                    file, part, xml -> new String(mutate(xml.getBytes(UTF_8), random), UTF_8))));
  }

  @Property(tries = 150, seed = "4")
  void anyXlsOrOdsGivesSalesOrAClearRefusal(@ForAll Random random) throws IOException {
    byte[] xls =
        Workbooks.xls(List.of(List.of("Date", "Shop", "Total"), List.of("2019-03-04", "A", 5)));
    xls[8 + random.nextInt(xls.length - 8)] = (byte) random.nextInt();

    assertSalesOrRefusal(DryRun.of(xls));
    assertSalesOrRefusal(
        DryRun.of(
            Workbooks.edit(
                Workbooks.ods(),
                "content.xml",
                xml -> new String(mutate(xml.getBytes(UTF_8), random), UTF_8))));
  }

  @Property(tries = 1_000, seed = "5")
  void anyExportGivesSalesOrAClearRefusal(@ForAll Random random) throws IOException {
    List<String> names = ExportsTest.names();

    assertSalesOrRefusal(
        DryRun.of(mutate(ExportsTest.bytes(names.get(random.nextInt(names.size()))), random)));
  }

  private static void assertSalesOrRefusal(DryRun run) {
    if (run.status() == 0) {
      assertThat(run.sales())
          .isNotEmpty()
          .isSortedAccordingTo(Comparator.comparing(Sale::transactionTimestamp));
    } else {
      assertThat(run.refusal()).contains("standard input").doesNotContain("Exception");
    }
    assertThat(run.err()).doesNotContainPattern("[\\p{Cntrl}&&[^\\n]]");
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      int start = random.nextInt(text.length() + 1);
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      text.replace(
          start,
          start + Dialect.pick(random, 0, 1, 1, 5, 200),
          Dialect.pick(random, "", piece, piece, Character.toString(random.nextInt(256))));
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** In opening hours, when no clock is ever turned. */
  private static Sale sale(Random random, int day, ZoneId zone) {
    LocalDateTime time =
        LocalDate.of(2019, 1 + random.nextInt(12), day)
            .atTime(6, 0)
            .plusSeconds(random.nextInt(18 * 3_600));
    return new Sale(
        time.atZone(zone).toInstant(),
        Dialect.pick(
            random,
            "7",
            "007",
            "Köln",
            "Lyon, Gare",
            "A;B|C",
            "\"Best\" Buy",
            "Two\nlines",
            "=1+1"),
        Dialect.pick(random, null, "3", "85123A", "12\" pizza"),
        BigDecimal.valueOf(random.nextInt(4_000) - 1_000, Dialect.pick(random, 0, 3)),
        BigDecimal.valueOf(random.nextInt(Dialect.pick(random, 10_000, 500_000_000)) - 3_000, 2),
        null,
        null);
  }
}
