package dev.shopwindow.consumer.dashboard.internal.live;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.sale.Sale;
import java.util.List;

/**
 * The sales that are on the topic and in no finished batch. Nothing has judged them yet, so some
 * may turn out to be late or duplicates.
 *
 * @param sales in the order in which they were read
 * @param unkeyed those that add their money. A sale with a key may replace one that is counted, and
 *     only its batch can tell
 * @param readUpTo where these sales end, and so how much of the topic the page shows in some form
 * @param backlog whether there are too many to read, in which case {@code sales} is empty
 */
record Pending(List<Sale> sales, List<Sale> unkeyed, Offsets readUpTo, boolean backlog) {
  static final Pending NONE = new Pending(List.of(), List.of(), Offsets.NONE, false);
}
