package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One thing that a record holds, with its key if it is part of a keyed state. */
public record Finding(Reading reading, @Nullable SaleKey key) {
  public static List<Finding> rejected(Rejection.Reason reason, String detail) {
    return List.of(new Finding(new Rejection(reason, detail), null));
  }

  public static boolean anyHasAKey(List<Finding> findings) {
    return findings.stream().anyMatch(each -> each.key != null);
  }

  public boolean isRejectedAs(Rejection.Reason reason) {
    return reading instanceof Rejection why && why.reason() == reason;
  }

  /** The same with its sale changed, if it has one. */
  public Finding map(UnaryOperator<Sale> change) {
    return reading instanceof Sale sale ? new Finding(change.apply(sale), key) : this;
  }
}
