package dev.shopwindow.common.result;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.sale.Sale;
import java.util.List;

/** A sale that came after one or more of its windows had closed. */
public record LateSale(int partition, long offset, Sale sale, List<Window> missedWindows)
    implements SetAside {
  public LateSale {
    requireNonNull(sale);
    missedWindows = List.copyOf(missedWindows);
  }
}
