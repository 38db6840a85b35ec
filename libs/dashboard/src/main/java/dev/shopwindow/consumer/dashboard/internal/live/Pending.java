package dev.shopwindow.consumer.dashboard.internal.live;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.sale.Sale;
import java.util.List;

/**
 * The sales that are on the topic and in no finished batch. Nothing has judged them yet, so some
 * may turn out to be late or duplicates.
 *
 * @param sales in the order in which they were read
 * @param readUpTo where these sales end, and so how much of the topic the page shows in some form
 * @param backlog whether there are too many to read, in which case {@code sales} is empty
 */
record Pending(List<Sale> sales, Offsets readUpTo, boolean backlog) {
  static final Pending NONE = new Pending(List.of(), Offsets.NONE, false);
}
