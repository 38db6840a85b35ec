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
  /**
   * As dirty, but the UUID is the saleKey, and each record has a saleVersion and a status. A {@link
   * Backlog} changes one sale in ten. It needs {@link #FILTER}.
   */
  KEYED,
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
  public static final String FILTER = "--filter=status!=cancelled";
  private static final List<String> NAMES =
      List.of("Café crème", "Pâté en croûte", "Käsebrötchen", "Jamón ibérico", "Smørrebrød");
  private static final List<String> METHODS = List.of("card", "cash", "wallet");

  public boolean isLate(long number) {
    return this == FAULTY && number % 200 == 50;
  }

  /** Whether some sales are sent again, and some records are cut off. */
  public boolean isDirty() {
    return this == DIRTY || this == KEYED;
  }

  public boolean isBroken(long number) {
    return (this == FAULTY && number % 200 == 150) || (isDirty() && number % 500 == 150);
  }

  /** The Kafka key of a record. */
  public byte[] key(Sales sales, long record) {
    String key =
        this == KEYED
            ? idOf(record % sales.count()).toString()
            : Integer.toString(sales.shop(record));
    return key.getBytes(UTF_8);
  }

  public byte[] write(Sales sales, long record) {
    SaleState state = SaleState.of(sales, record);
    long number = state.sale();
    long lateBy = isLate(number) ? Duration.ofHours(2).toMillis() : 0;
    String time = timestamp(state.time() - lateBy);
    int shop = state.shop();
    int product = sales.product(number);
    int amount = sales.amount(number);
    String cost = BigDecimal.valueOf(state.cents(), 2).toString();
    // Concatenated, since a format string would make the loading several times slower.
    String json =
        switch (this) {
          case REALISTIC, REALISTIC_WITH_IDS, DIRTY, KEYED, FAULTY ->
              opening(state)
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

  /** A realistic record up to its UUID. */
  private String opening(SaleState state) {
    return switch (this) {
      case REALISTIC_WITH_IDS, DIRTY -> "{\"eventId\":\"";
      case KEYED ->
          ("{\"status\":\"" + (state.cancelled() ? "cancelled" : "paid"))
              + ("\",\"saleVersion\":" + state.version() + ",\"saleKey\":\"");
      default -> "{\"receiptId\":\"";
    };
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
