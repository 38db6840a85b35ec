package dev.shopwindow.consumer.archive;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.source.RangeReader;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/** Reads a range of the input again, and yields each sale that was counted or late. */
record SalesToArchive(
    Connection connection,
    Settings settings,
    @Nullable Cutover cutover,
    Broadcast<Places> rejected,
    LongAccumulator read)
    implements RangeSales {

  @Override
  public Iterator<PlacedSale> read(OffsetRange range) {
    RangeReader reader = new RangeReader(connection, range);
    RunDecoder decoder = new RunDecoder(settings, cutover);
    Places leftOut = rejected.value();
    return Stream.generate(reader::next)
        .takeWhile(records -> !records.isEmpty())
        .peek(records -> read.add(records.size()))
        .flatMap(List::stream)
        .<PlacedSale>mapMulti(
            (record, sales) -> {
              for (Item item : decoder.decode(record)) {
                Place place = Place.of(record, item);
                if (item.reading() instanceof Sale sale && !leftOut.contains(place)) {
                  sales.accept(new PlacedSale(sale, place));
                }
              }
            })
        .iterator();
  }
}
