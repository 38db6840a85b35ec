package dev.shopwindow.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.Sale;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** The files in cases/. Their right results are model-labelled. */
final class Cases {
  static final List<String> READABLE =
      List.of(
          "clean.csv",
          "lines.jsonl",
          "array.json",
          "unsorted.csv",
          "unicode-text.txt",
          "european.csv",
          "american.csv",
          "title-and-footer.csv",
          "unit-price.csv",
          "one-bad-row.csv");

  /** What each readable file holds. */
  static final List<Sale> SALES =
      List.of(
          sale("2019-03-04T09:01:00Z", "Köln", "3", "2", "19.98"),
          sale("2019-03-04T15:30:00Z", "Lyon", "8", "1", "1250.00"),
          sale("2019-03-26T09:05:00Z", "Köln", "3", "-1", "-9.99"));

  private Cases() {}

  static byte[] bytes(String name) {
    try (InputStream in = Cases.class.getResourceAsStream("/cases/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Sale> inCurrency(List<Sale> sales, String currency) {
    return sales.stream()
        .map(
            sale ->
                new Sale(
                    sale.transactionTimestamp(),
                    sale.shopId(),
                    sale.productId(),
                    sale.amount(),
                    sale.totalCost(),
                    currency,
                    null))
        .toList();
  }

  static String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private static Sale sale(
      String time, String shop, String product, String quantity, String total) {
    return new Sale(
        Instant.parse(time),
        shop,
        product,
        new BigDecimal(quantity),
        new BigDecimal(total),
        null,
        null);
  }
}
