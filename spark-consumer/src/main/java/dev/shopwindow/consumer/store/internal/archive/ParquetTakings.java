package dev.shopwindow.consumer.store.internal.archive;

import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.consumer.store.internal.remote.HadoopStorage;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Adds up a Parquet file of the archive without Spark, and verifies the checksum of each page. */
final class ParquetTakings {
  private static final Configuration NO_SETTINGS = new Configuration(false);
  private static final String TOTAL_COST = "totalCost";
  private static final String AMOUNT = "amount";
  private static final String CURRENCY = "currency";
  private static final String RETRACTION = "retraction";

  private final MessageType schema;
  private final Map<@Nullable Binary, Sum> sums = new HashMap<>();

  private ParquetTakings(MessageType schema) {
    this.schema = schema;
  }

  /** Null for a file that someone else has written with other types. Throws if it is damaged. */
  static @Nullable List<ArchivedSum> of(Storage file) throws IOException {
    InputFile input =
        file instanceof HadoopStorage remote
            ? HadoopInputFile.fromPath(remote.path(), remote.settings())
            : new LocalInputFile(((LocalStorage) file).path());
    ParquetReadOptions options =
        HadoopReadOptions.builder(NO_SETTINGS)
            .usePageChecksumVerification()
            .withUseHadoopVectoredIo(false)
            .build();
    try (ParquetFileReader reader = ParquetFileReader.open(input, options)) {
      ParquetTakings takings = new ParquetTakings(reader.getFileMetaData().getSchema());
      boolean readable = takings.isExact(TOTAL_COST) && takings.isExact(AMOUNT);
      for (int index = 0; index < reader.getRowGroups().size(); index++) {
        try (PageReadStore pages = reader.readRowGroup(index)) {
          // Spark writes a row group without rows into a file without rows.
          if (readable && pages != null) {
            takings.add(pages);
          }
        }
      }
      return readable ? takings.total() : null;
    }
  }

  private boolean isExact(String column) {
    PrimitiveType type = schema.getType(column).asPrimitiveType();
    return type.getPrimitiveTypeName() == PrimitiveTypeName.INT64
        && type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal
        && decimal.getScale() == Decimals.SCALE;
  }

  private void add(PageReadStore pages) throws IOException {
    ColumnReader costs = columnOf(pages, TOTAL_COST);
    ColumnReader amounts = columnOf(pages, AMOUNT);
    // Files of format 1 lack these two.
    ColumnReader currencies = schema.containsField(CURRENCY) ? columnOf(pages, CURRENCY) : null;
    ColumnReader retractions =
        schema.containsField(RETRACTION) ? columnOf(pages, RETRACTION) : null;
    for (long row = 0; row < pages.getRowCount(); row++) {
      boolean retraction = Boolean.TRUE.equals(next(retractions, ColumnReader::getBoolean));
      sums.merge(
          next(currencies, column -> column.getBinary().copy()),
          new Sum(nextExact(costs), retraction ? -1 : 1, nextExact(amounts)),
          Sum::plus);
    }
  }

  private ColumnReader columnOf(PageReadStore pages, String name) throws IOException {
    ColumnDescriptor column = schema.getColumnDescription(new String[] {name});
    if (pages.getPageReader(column).getTotalValueCount() != pages.getRowCount()) {
      throw new IOException("its footer has a wrong number of rows");
    }
    return new ColumnReaderImpl(
        column, pages.getPageReader(column), new PrimitiveConverter() {}, null);
  }

  private static BigDecimal nextExact(ColumnReader column) {
    Long unscaled = next(column, ColumnReader::getLong);
    return unscaled == null ? BigDecimal.ZERO : BigDecimal.valueOf(unscaled, Decimals.SCALE);
  }

  private static <T> @Nullable T next(
      @Nullable ColumnReader column, Function<ColumnReader, T> get) {
    if (column == null) {
      return null;
    }
    boolean present =
        column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
    T value = present ? get.apply(column) : null;
    column.consume();
    return value;
  }

  private List<ArchivedSum> total() {
    return ArchivedSum.total(
        sums.entrySet().stream()
            .map(
                each ->
                    ArchivedSum.of(
                        each.getKey() == null ? null : each.getKey().toStringUsingUTF8(),
                        each.getValue())));
  }
}
