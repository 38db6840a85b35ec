package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.result.BusinessCalendar;
import org.jspecify.annotations.Nullable;

/**
 * What one record of an output topic means for one row.
 *
 * @param series tells apart the keys of a topic that share a row; null for a late sale, whose sums
 *     are to be added
 * @param isRecount whether it may be about sales that the row has from an earlier run
 * @param calendar that of a business day, if it had only one
 */
record Change(
    Key key,
    @Nullable String shopName,
    @Nullable String series,
    long batch,
    RowSum sums,
    boolean isRecount,
    @Nullable BusinessCalendar calendar) {}
