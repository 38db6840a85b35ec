package dev.shopwindow.consumer.archive;

import static dev.shopwindow.consumer.Fixtures.at;
import static java.time.ZoneOffset.UTC;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.archive.RangeSales.PlacedSale;
import dev.shopwindow.consumer.archive.internal.ArchiveTasks;
import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.store.internal.archive.ArchiveFiles;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Made-up sales, and Spark's own Parquet reader to see what became of them. */
final class ArchiveRig {
  final SparkSession spark = Spark.session();
  final StopSignal totalsEnded = new StopSignal();
  final ArchiveTasks tasks =
      new ArchiveTasks(
          JavaSparkContext.fromSparkContext(spark.sparkContext()), totalsEnded, new AtomicLong());

  static PlacedSale sale(int partition, long offset) {
    return sale(new Place(partition, offset, 0), at("09:00").plusNanos(offset * 1_001_000));
  }

  /** Each column varies with the place, so a value that slips to another row shows. */
  static PlacedSale sale(Place place, Instant time) {
    long number = place.offset() + place.item();
    return new PlacedSale(
        new Sale(
            time,
            "shop " + number % 101,
            number % 3 == 0 ? null : "Crème " + number % 997,
            BigDecimal.valueOf(number % 7, 1),
            BigDecimal.valueOf(number * 7_919 % 100_003, 2),
            number % 5 == 0 ? null : "EUR",
            null,
            number % 11 == 0),
        place);
  }

  /** The number of some rows, and the sum of a hash of all their values. */
  record Content(long rows, long hashes) {
    static Content of(Stream<Row> rows) {
      var hashes = rows.mapToLong(Content::hashOf).summaryStatistics();
      return new Content(hashes.getCount(), hashes.getSum());
    }

    private static long hashOf(Row row) {
      long hash = 0;
      for (int column = 0; column < row.size(); column++) {
        Object value = row.get(column);
        Object plain = value instanceof BigDecimal exact ? exact.doubleValue() : value;
        hash = (hash + String.valueOf(plain).hashCode()) * 0x9E3779B97F4A7C15L;
        hash ^= hash >>> 32;
      }
      return hash;
    }
  }

  static Content contentOf(Stream<PlacedSale> sales) {
    return Content.of(sales.map(each -> ArchivedSales.rowOf(each.sale(), each.place(), UTC)));
  }

  Content contentOf(Storage folder) {
    String[] days =
        new ArchiveFiles(folder)
            .days().stream().map(day -> folder.resolve(day).location()).toArray(String[]::new);
    return spark
        .read()
        .schema(ArchivedSales.SCHEMA)
        .option("basePath", folder.location())
        .parquet(days)
        .javaRDD()
        .glom()
        .map(rows -> Content.of(rows.stream()))
        .map(content -> new long[] {content.rows(), content.hashes()})
        .collect()
        .stream()
        .map(pair -> new Content(pair[0], pair[1]))
        .reduce(
            new Content(0, 0),
            (one, other) -> new Content(one.rows() + other.rows(), one.hashes() + other.hashes()));
  }
}
