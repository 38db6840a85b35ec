package dev.shopwindow.consumer.archive.internal;

import static dev.shopwindow.consumer.archive.internal.SalesColumns.SCHEMA;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * A file of the archive, straight from sales and column by column. Spark's rows would take longer
 * than the Parquet itself.
 */
public final class SalesFile implements Closeable {
  /** Each open file holds a row group in memory. */
  public static final int ROW_GROUP_BYTES = 2 << 20;

  /** What rises with each sale, or seldom comes twice, gains nothing by a dictionary. */
  private static final ParquetProperties ENCODING =
      ParquetProperties.builder()
          .withDictionaryEncoding(SalesColumns.SOLD_AT, false)
          .withDictionaryEncoding(SalesColumns.TOTAL_COST, false)
          .withDictionaryEncoding(SalesColumns.OFFSET, false)
          .withSizeStatisticsEnabled(false)
          .build();

  private static final int ROWS_AT_ONCE = 512;

  private final List<Sale> sales = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final ParquetFileWriter file;
  private final CompressionCodecFactory codecs;
  private @Nullable OpenGroup group;

  SalesFile(Path path, Configuration hadoop) throws IOException {
    file = open(path, hadoop);
    codecs = new CodecFactory(hadoop, ENCODING.getPageSizeThreshold());
  }

  static ParquetFileWriter open(Path path, Configuration hadoop) throws IOException {
    var file =
        new ParquetFileWriter(
            HadoopOutputFile.fromPath(path, hadoop),
            SCHEMA,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            null,
            ENCODING);
    file.start();
    return file;
  }

  void add(Sale sale, Place place) throws IOException {
    sales.add(sale);
    places.add(place);
    if (sales.size() == ROWS_AT_ONCE) {
      group().addWaiting();
      endGroupAt(ROW_GROUP_BYTES);
    }
  }

  /** Adds the rows of a row group that any writer of the archive has written. */
  void copy(MessageType schema, PageReadStore source) throws IOException {
    List<SourceColumn> columns = new ArrayList<>();
    for (ColumnDescriptor column : SCHEMA.getColumns()) {
      columns.add(new SourceColumn(column, schema, source));
    }
    for (long left = source.getRowCount(); left > 0; left -= ROWS_AT_ONCE) {
      group().copy(columns, (int) Math.min(left, ROWS_AT_ONCE));
      endGroupAt(ROW_GROUP_BYTES);
    }
  }

  /** Adds a row group that this class has written, without some of its rows but not without all. */
  void copyWithout(BitSet dropped, PageReadStore source) throws IOException {
    try (ColumnChunkPageWriteStore pages = newPages()) {
      for (ColumnDescriptor column : SCHEMA.getColumns()) {
        new PageFilter(column, pages.getPageWriter(column))
            .copy(source.getPageReader(column), dropped);
      }
      file.startBlock(source.getRowCount() - dropped.cardinality());
      pages.flushToFileWriter(file);
      file.endBlock();
    }
  }

  private ColumnChunkPageWriteStore newPages() {
    return new ColumnChunkPageWriteStore(
        codecs.getCompressor(CompressionCodecName.ZSTD),
        SCHEMA,
        ENCODING.getAllocator(),
        ENCODING.getColumnIndexTruncateLength());
  }

  private OpenGroup group() {
    if (group == null) {
      group = new OpenGroup();
    }
    return group;
  }

  /** Ends the row group, if it has grown to this size. */
  private void endGroupAt(long bytes) throws IOException {
    OpenGroup current = group;
    if (current != null && current.columns.getBufferedSize() >= bytes) {
      group = null;
      current.end();
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (!sales.isEmpty()) {
        group().addWaiting();
      }
      endGroupAt(0);
      file.end(Map.of());
    } finally {
      codecs.release();
    }
  }

  private final class OpenGroup {
    private final ColumnChunkPageWriteStore pages = newPages();
    private final ColumnWriteStore columns = ENCODING.newColumnWriteStore(SCHEMA, pages);
    private long rows;

    /** The two numbers after a value are Parquet's repetition and definition levels. */
    void addWaiting() {
      fill(
          SalesColumns.SOLD_AT,
          sales,
          (to, sale) -> to.write(micros(sale.transactionTimestamp()), 0, 0));
      fill(SalesColumns.SHOP_ID, sales, (to, sale) -> to.write(utf8(sale.shopId()), 0, 0));
      fill(SalesColumns.PRODUCT_ID, sales, (to, sale) -> writeOptional(to, sale.productId()));
      fill(SalesColumns.AMOUNT, sales, (to, sale) -> to.write(unscaled(sale.amount()), 0, 0));
      fill(
          SalesColumns.TOTAL_COST, sales, (to, sale) -> to.write(unscaled(sale.totalCost()), 0, 0));
      fill(SalesColumns.PARTITION, places, (to, place) -> to.write(place.partition(), 0, 0));
      fill(SalesColumns.OFFSET, places, (to, place) -> to.write(place.offset(), 0, 0));
      fill(SalesColumns.CURRENCY, sales, (to, sale) -> writeOptional(to, sale.currency()));
      fill(SalesColumns.ITEM, places, (to, place) -> to.write(place.item(), 0, 1));
      fill(SalesColumns.RETRACTION, sales, (to, sale) -> to.write(sale.retraction(), 0, 1));
      sales.forEach(each -> columns.endRecord());
      rows += sales.size();
      sales.clear();
      places.clear();
    }

    private <T> void fill(String name, List<T> values, BiConsumer<ColumnWriter, T> write) {
      ColumnWriter column = columns.getColumnWriter(SalesColumns.named(name));
      for (T value : values) {
        write.accept(column, value);
      }
    }

    void copy(List<SourceColumn> sources, int count) throws IOException {
      for (SourceColumn source : sources) {
        source.copy(count, columns.getColumnWriter(source.target()));
      }
      for (int row = 0; row < count; row++) {
        columns.endRecord();
      }
      rows += count;
    }

    void end() throws IOException {
      try (pages;
          columns) {
        file.startBlock(rows);
        columns.flush();
        pages.flushToFileWriter(file);
        file.endBlock();
      }
    }
  }

  private static void writeOptional(ColumnWriter column, @Nullable String text) {
    if (text == null) {
      column.writeNull(0, 0);
    } else {
      column.write(utf8(text), 0, 1);
    }
  }

  private static Binary utf8(String text) {
    return Binary.fromConstantByteArray(text.getBytes(UTF_8));
  }

  private static long unscaled(BigDecimal exact) {
    return exact.movePointRight(Decimals.SCALE).longValueExact();
  }

  private static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000;
  }
}
