package dev.shopwindow.consumer.archive;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.source.OffsetRange;
import java.io.Serializable;
import java.util.Iterator;

/** Where a task gets the sales of a range that belong in the archive. */
interface RangeSales extends Serializable {
  /** A sale and where it is in Kafka. */
  record PlacedSale(Sale sale, Place place) {}

  Iterator<PlacedSale> read(OffsetRange range);

  /** The name of a day's file in the draft of a step, which may have those of several sources. */
  default String fileName() {
    return "read.parquet";
  }
}
