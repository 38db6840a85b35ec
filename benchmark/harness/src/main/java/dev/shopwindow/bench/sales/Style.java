package dev.shopwindow.bench.sales;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;

/** How sales are written. None of it goes through Shopwindow's own encoder. */
public enum Style {
  /**
   * As a till writes them: ten fields, with a UUID, a currency, an accented name and a nested
   * payment.
   */
  REALISTIC,
  /** The same, and the UUID is the eventId. */
  REALISTIC_WITH_IDS,
  /**
   * Realistic with ids, but one record in 500 is cut off, and a {@link Backlog} sends one sale in
   * 100 again.
   */
  DIRTY,
  /** Realistic, but under other names, with the money in cents. It needs {@link #MAPPING}. */
  MAPPED,
  /** The five fields that Shopwindow needs, and no more. */
  USUAL,
  /** As usual, with a UUID for an eventId. */
  WITH_IDS,
  /** Realistic, but of each 200 records one is late and one is cut off. */
  FAULTY;

  public static final String MAPPING =
      "--field=time=created_at,shop=location.id,product=sku,quantity=qty,cents=money.cents,currency=money.currency";
  private static final List<String> NAMES =
      List.of("Café crème", "Pâté en croûte", "Käsebrötchen", "Jamón ibérico", "Smørrebrød");
  private static final List<String> METHODS = List.of("card", "cash", "wallet");

  public boolean isLate(long number) {
    return this == FAULTY && number % 200 == 50;
  }

  public boolean isBroken(long number) {
    return (this == FAULTY && number % 200 == 150) || (this == DIRTY && number % 500 == 150);
  }

  public byte[] write(Sales sales, long number) {
    long lateBy = isLate(number) ? Duration.ofHours(2).toMillis() : 0;
    String time = timestamp(sales.time(number) - lateBy);
    int shop = sales.shop(number);
    int product = sales.product(number);
    int amount = sales.amount(number);
    String cost = BigDecimal.valueOf(sales.cents(number), 2).toString();
    // Concatenated, since a format string would make the loading several times slower.
    String json =
        switch (this) {
          case REALISTIC, REALISTIC_WITH_IDS, DIRTY, FAULTY ->
              (this == REALISTIC_WITH_IDS || this == DIRTY
                      ? "{\"eventId\":\""
                      : "{\"receiptId\":\"")
                  + idOf(number)
                  + ("\",\"transactionTimestamp\":\"" + time + "\",\"shopId\":" + shop)
                  + (",\"productId\":" + product + ",\"amount\":" + amount)
                  + (",\"totalCost\":" + cost + ",\"currency\":\"EUR\"" + details(number, product));
          case MAPPED ->
              ("{\"receipt\":\"" + idOf(number) + "\",\"created_at\":\"" + time)
                  + ("\",\"location\":{\"id\":"
                      + shop
                      + "},\"sku\":"
                      + product
                      + ",\"qty\":"
                      + amount)
                  + (",\"money\":{\"cents\":"
                      + sales.cents(number)
                      + ",\"currency\":\"EUR\"}"
                      + details(number, product));
          case USUAL ->
              ("{\"transactionTimestamp\":\"" + time + "\",\"shopId\":" + shop)
                  + (",\"productId\":" + product + ",\"amount\":" + amount)
                  + (",\"totalCost\":" + cost + "}");
          case WITH_IDS ->
              ("{\"eventId\":\"" + idOf(number) + "\",\"transactionTimestamp\":\"" + time)
                  + ("\",\"shopId\":" + shop + ",\"productId\":" + product)
                  + (",\"amount\":" + amount + ",\"totalCost\":" + cost + "}");
        };
    return (isBroken(number) ? json.substring(0, json.length() / 2) : json).getBytes(UTF_8);
  }

  private static String details(long number, int product) {
    return (",\"tillId\":\"till-"
            + number % 7
            + "\",\"productName\":\""
            + NAMES.get(product % NAMES.size()))
        + ("\",\"payment\":{\"method\":\"" + METHODS.get((int) (number % METHODS.size())))
        + ("\",\"last4\":\"" + (1000 + number * 7919 % 9000) + "\",\"contactless\":true}}");
  }

  private static UUID idOf(long number) {
    SplittableRandom random = new SplittableRandom(number);
    return new UUID(random.nextLong(), random.nextLong());
  }

  /** Always with three decimals, which {@link Instant#toString} leaves out on a full second. */
  private static String timestamp(long time) {
    String text = LocalDateTime.ofInstant(Instant.ofEpochMilli(time), ZoneOffset.UTC).toString();
    return text + "0000-00-00T00:00:00.000Z".substring(text.length());
  }
}
