package dev.shopwindow.common.sale;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line on a receipt.
 *
 * @param amount the quantity, which may be a fraction
 * @param totalCost the money for the whole line, negative for a refund
 * @param eventId what tells a resent sale from a second one that looks the same
 * @param retraction whether it takes a sale back, whose money and quantity it has with the other
 *     sign
 */
public record Sale(
    Instant transactionTimestamp,
    String shopId,
    @Nullable String productId,
    BigDecimal amount,
    BigDecimal totalCost,
    @Nullable String currency,
    @Nullable String eventId,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean retraction)
    implements Reading, Serializable {

  /** Checks and rounds each field, so that equal sales are equal. Throws {@link BadValue}. */
  public Sale {
    transactionTimestamp = Timestamps.checked(transactionTimestamp);
    shopId = Ids.checked(shopId);
    productId = productId == null || productId.isBlank() ? null : Ids.checked(productId);
    amount = Decimals.asQuantity(Decimals.checked(amount));
    currency = Currencies.checked(currency);
    totalCost = Decimals.asMoney(Decimals.checked(totalCost), currency);
    eventId = eventId == null || eventId.isBlank() ? null : Ids.checked(eventId);
  }

  /**
   * @deprecated Use {@link #Sale(Instant, String, String, BigDecimal, BigDecimal, String, String)},
   *     which also takes the currency and the event id.
   */
  @Deprecated
  public Sale(
      Instant transactionTimestamp,
      String shopId,
      @Nullable String productId,
      BigDecimal amount,
      BigDecimal totalCost) {
    this(transactionTimestamp, shopId, productId, amount, totalCost, null, null);
  }

  public Sale(
      Instant transactionTimestamp,
      String shopId,
      @Nullable String productId,
      BigDecimal amount,
      BigDecimal totalCost,
      @Nullable String currency,
      @Nullable String eventId) {
    this(transactionTimestamp, shopId, productId, amount, totalCost, currency, eventId, false);
  }

  public Sale withEventId(@Nullable String id) {
    return new Sale(
        transactionTimestamp, shopId, productId, amount, totalCost, currency, id, retraction);
  }

  /** What undoes this in every sum. */
  public Sale retracted() {
    return new Sale(
        transactionTimestamp,
        shopId,
        productId,
        amount.negate(),
        totalCost.negate(),
        currency,
        eventId,
        !retraction);
  }

  /** What it adds to a number of sales. */
  public int count() {
    return retraction ? -1 : 1;
  }
}
