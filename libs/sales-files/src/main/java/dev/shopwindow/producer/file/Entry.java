package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.rows.Row;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * A row that was read.
 *
 * @param refund what its refund column says went back, as money of 0 or less
 */
record Entry(Row row, Sale sale, BigDecimal refund, RowOutcome verdict) {
  Entry withMoney(BigDecimal total, BigDecimal newRefund) {
    return new Entry(row, saleOf(sale.amount(), total), newRefund, verdict);
  }

  /** The sale as it counts. */
  Sale counted() {
    return verdict.treatment() == RowOutcome.Treatment.NEGATED
        ? saleOf(sale.amount().abs().negate(), sale.totalCost().negate())
        : sale;
  }

  /** A record of its own, so that a later export adds the refund and repeats the sale. */
  Optional<Sale> refundAsSale() {
    return refund.signum() == 0 || counted().totalCost().signum() < 0
        ? Optional.empty()
        : Optional.of(saleOf(BigDecimal.ZERO, refund));
  }

  private Sale saleOf(BigDecimal quantity, BigDecimal total) {
    return new Sale(
        sale.transactionTimestamp(),
        sale.shopId(),
        sale.productId(),
        quantity,
        total,
        sale.currency(),
        null);
  }
}
