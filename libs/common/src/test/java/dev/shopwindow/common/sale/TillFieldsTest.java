package dev.shopwindow.common.sale;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fields that format 2 added to a sale. */
class TillFieldsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    "eventId":7.0                              | 1 5.00 null 7
    "event_id":"a1","Currency":" eur "         | 1 5.00 EUR a1
    "eventId":"","currency":null               | 1 5.00 null null
    "currency":"JPY"                           | 1 5 JPY null
    "currency":"KWD"                           | 1 5.000 KWD null
    "currency":"XXX","saleId":"r9"             | 1 5.00 null null
    "quantity":3                               | 3 5.00 null null
    "amount":2,"quantity":[],"quantity":"many" | 2 5.00 null null
    """)
  void areRead(String fields, String expected) {
    Sale sale = (Sale) new SaleDecoder(ZoneOffset.UTC).decode(recordWith(fields));

    assertThat(
            "%s %s %s %s"
                .formatted(sale.amount(), sale.totalCost(), sale.currency(), sale.eventId()))
        .isEqualTo(expected);
    assertThat(new SaleDecoder(ZoneOffset.UTC).decode(SaleEncoder.encode(sale))).isEqualTo(sale);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"currency\":\"euro\"",
        "\"currency\":978",
        "\"eventId\":1.5",
        "\"eventId\":{}",
        "\"quantity\":\"many\"",
        "\"eventId\":1,\"eventId\":2"
      })
  void areCheckedButNotInFormat1(String fields) {
    Rejection rejection = (Rejection) new SaleDecoder(ZoneOffset.UTC).decode(recordWith(fields));

    assertThat(rejection.reason()).isEqualTo(Rejection.Reason.BAD_FIELD);
    assertThat(fields).startsWith("\"" + rejection.detail().split(" ", 2)[0]);
    assertThat(SaleDecoder.ofFormat1(ZoneOffset.UTC).decode(recordWith(fields)))
        .isEqualTo(
            new Sale(
                Instant.parse("2026-03-02T10:00:05Z"),
                "1",
                null,
                BigDecimal.ONE,
                new BigDecimal("5"),
                null,
                null));
  }

  private static byte[] recordWith(String fields) {
    return ("{\"transactionTimestamp\":\"2026-03-02T10:00:05Z\",\"shopId\":1,\"totalCost\":5,"
            + fields
            + "}")
        .getBytes(UTF_8);
  }
}
