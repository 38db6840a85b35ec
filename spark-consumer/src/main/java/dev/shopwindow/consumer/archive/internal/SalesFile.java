package dev.shopwindow.consumer.archive.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/**
 * A file of the archive, straight from sales and column by column. Spark's rows would take longer
 * than the Parquet itself.
 */
public final class SalesFile implements Closeable {
  /** Each open file holds a row group in memory. */
  public static final int ROW_GROUP_BYTES = 2 << 20;

  /** As Spark writes ArchivedSales. BacklogArchiveSlowCheck holds the two together. */
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message spark_schema {
            required int64 transactionTimestamp (TIMESTAMP(MICROS, true));
            required binary shopId (STRING);
            optional binary productId (STRING);
            required int64 amount (DECIMAL(16, 4));
            required int64 totalCost (DECIMAL(16, 4));
            required int32 partition;
            required int64 offset;
            optional binary currency (STRING);
            optional int32 item;
            optional boolean retraction;
          }""");

  /** What rises with each sale, or seldom comes twice, gains nothing by a dictionary. */
  private static final ParquetProperties ENCODING =
      ParquetProperties.builder()
          .withDictionaryEncoding("transactionTimestamp", false)
          .withDictionaryEncoding("totalCost", false)
          .withDictionaryEncoding("offset", false)
          .withSizeStatisticsEnabled(false)
          .build();

  private static final int ROWS_AT_ONCE = 512;

  private final List<Sale> sales = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final ParquetFileWriter file;
  private final CompressionCodecFactory codecs;
  private @Nullable RowGroup group;

  SalesFile(Path path, Configuration hadoop) throws IOException {
    file = open(path, hadoop);
    codecs = new CodecFactory(hadoop, ENCODING.getPageSizeThreshold());
  }

  private static ParquetFileWriter open(Path path, Configuration hadoop) throws IOException {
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

  /** Copies their row groups as they are, with no decoding. */
  static void join(Iterable<Path> parts, Path whole, Configuration hadoop) throws IOException {
    try (ParquetFileWriter file = open(whole, hadoop)) {
      for (Path part : parts) {
        file.appendFile(HadoopInputFile.fromPath(part, hadoop));
      }
      file.end(Map.of());
    }
  }

  void add(Sale sale, Place place) throws IOException {
    sales.add(sale);
    places.add(place);
    if (sales.size() == ROWS_AT_ONCE) {
      encode(ROW_GROUP_BYTES);
    }
  }

  /** Ends the row group too, if it has grown to this size. */
  private void encode(long bytes) throws IOException {
    RowGroup current = group == null ? new RowGroup() : group;
    group = current;
    current.addWaiting();
    if (current.columns.getBufferedSize() >= bytes) {
      group = null;
      current.end();
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (group != null || !sales.isEmpty()) {
        encode(0);
      }
      file.end(Map.of());
    } finally {
      codecs.release();
    }
  }

  private final class RowGroup {
    private final ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            codecs.getCompressor(CompressionCodecName.ZSTD),
            SCHEMA,
            ENCODING.getAllocator(),
            ENCODING.getColumnIndexTruncateLength());
    private final ColumnWriteStore columns = ENCODING.newColumnWriteStore(SCHEMA, pages);
    private long rows;

    /** The two numbers after a value are Parquet's repetition and definition levels. */
    void addWaiting() {
      fill(
          "transactionTimestamp",
          sales,
          (to, sale) -> to.write(micros(sale.transactionTimestamp()), 0, 0));
      fill("shopId", sales, (to, sale) -> to.write(utf8(sale.shopId()), 0, 0));
      fill("productId", sales, (to, sale) -> writeOptional(to, sale.productId()));
      fill("amount", sales, (to, sale) -> to.write(unscaled(sale.amount()), 0, 0));
      fill("totalCost", sales, (to, sale) -> to.write(unscaled(sale.totalCost()), 0, 0));
      fill("partition", places, (to, place) -> to.write(place.partition(), 0, 0));
      fill("offset", places, (to, place) -> to.write(place.offset(), 0, 0));
      fill("currency", sales, (to, sale) -> writeOptional(to, sale.currency()));
      fill("item", places, (to, place) -> to.write(place.item(), 0, 1));
      fill("retraction", sales, (to, sale) -> to.write(sale.retraction(), 0, 1));
      sales.forEach(each -> columns.endRecord());
      rows += sales.size();
      sales.clear();
      places.clear();
    }

    private <T> void fill(String name, List<T> values, BiConsumer<ColumnWriter, T> write) {
      ColumnWriter column =
          columns.getColumnWriter(SCHEMA.getColumnDescription(new String[] {name}));
      for (T value : values) {
        write.accept(column, value);
      }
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
