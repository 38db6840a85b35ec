package dev.shopwindow.common.result;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shopwindow.common.sale.Sale;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** A sale that came after one or more of its windows had closed. */
public record LateSale(
    int partition,
    long offset,
    Sale sale,
    List<Window> missedWindows,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) int item)
    implements SetAside {
  public LateSale {
    requireNonNull(sale);
    missedWindows = List.copyOf(missedWindows);
    if (missedWindows.isEmpty()) {
      throw new IllegalArgumentException("A late sale has missed a window");
    }
  }

  /**
   * @deprecated Use the canonical constructor, which also takes the number of the item in its
   *     record.
   */
  @Deprecated
  public LateSale(int partition, long offset, Sale sale, List<Window> missedWindows) {
    this(partition, offset, sale, missedWindows, 0);
  }

  public static LateSale at(Place place, Sale sale, List<Window> missedWindows) {
    return new LateSale(place.partition(), place.offset(), sale, missedWindows, place.item());
  }

  /** Adds the sale to each window that it missed, in totals that are kept by their subject. */
  public void addTo(Map<String, Total> totals) {
    for (Window window : missedWindows) {
      Total share = Total.of(window, sale);
      totals.merge(share.subject(), share, Total::plus);
    }
  }

  /** The first window that it missed, and how many more. */
  public String missedLabel(ZoneId zone) {
    int more = missedWindows.size() - 1;
    return missedWindows.get(0).label(zone) + (more == 0 ? "" : " and " + more + " more");
  }
}
