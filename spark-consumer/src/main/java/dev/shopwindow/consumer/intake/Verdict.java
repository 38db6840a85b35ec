package dev.shopwindow.consumer.intake;

import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Sale;

/** What becomes of one input record. */
sealed interface Verdict {
  record Counted(Sale sale) implements Verdict {}

  record Late(LateSale late) implements Verdict {}

  record Rejected(RejectedRecord rejected) implements Verdict {}
}
