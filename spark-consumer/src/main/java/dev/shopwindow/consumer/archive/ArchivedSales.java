package dev.shopwindow.consumer.archive;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.archive.internal.SalesColumns;
import dev.shopwindow.consumer.archive.internal.SalesFile;
import dev.shopwindow.consumer.store.ArchiveFolder;
import dev.shopwindow.consumer.store.DurableFileSystem;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The archive's rows, and how Spark writes and reads them. */
public final class ArchivedSales {
  public static final String SOLD_AT = SalesColumns.SOLD_AT;
  public static final String SHOP_ID = SalesColumns.SHOP_ID;
  public static final String PRODUCT_ID = SalesColumns.PRODUCT_ID;
  public static final String AMOUNT = SalesColumns.AMOUNT;
  public static final String TOTAL_COST = SalesColumns.TOTAL_COST;
  public static final String CURRENCY = SalesColumns.CURRENCY;
  public static final String RETRACTION = SalesColumns.RETRACTION;
  public static final String DATE = "date";

  private static final DataType EXACT =
      DataTypes.createDecimalType(SalesColumns.PRECISION, Decimals.SCALE);

  static final StructType SCHEMA =
      new StructType()
          .add(SOLD_AT, DataTypes.TimestampType, false)
          .add(SHOP_ID, DataTypes.StringType, false)
          .add(PRODUCT_ID, DataTypes.StringType, true)
          .add(AMOUNT, EXACT, false)
          .add(TOTAL_COST, EXACT, false)
          .add(SalesColumns.PARTITION, DataTypes.IntegerType, false)
          .add(SalesColumns.OFFSET, DataTypes.LongType, false)
          .add(CURRENCY, DataTypes.StringType, true)
          .add(SalesColumns.ITEM, DataTypes.IntegerType, true)
          .add(RETRACTION, DataTypes.BooleanType, true)
          .add(DATE, DataTypes.DateType, false);

  private ArchivedSales() {}

  static Row rowOf(Sale sale, Place place, ZoneId zone) {
    return RowFactory.create(
        sale.transactionTimestamp(),
        sale.shopId(),
        sale.productId(),
        sale.amount(),
        sale.totalCost(),
        place.partition(),
        place.offset(),
        sale.currency(),
        place.item(),
        sale.retraction(),
        LocalDate.ofInstant(sale.transactionTimestamp(), zone));
  }

  /** Sorts by day where it must, so the sales may be of any days in any order. */
  static void write(Dataset<Row> sales, Storage folder) {
    sales
        .write()
        .option("compression", "zstd")
        .option("parquet.block.size", SalesFile.ROW_GROUP_BYTES)
        .mode(SaveMode.Append)
        .partitionBy(DATE)
        .parquet(folder.location());
  }

  /**
   * These files, with Hadoop's properties for them. They have no {@link #DATE}, which is in a
   * folder's name.
   */
  public static Dataset<Row> read(
      SparkSession spark, List<String> files, Map<String, String> hadoop) {
    return spark
        .read()
        .schema(new StructType(Arrays.copyOf(SCHEMA.fields(), SCHEMA.fieldIndex(DATE))))
        .options(hadoop)
        .option("__globPaths__", false)
        .option("recursiveFileLookup", true)
        .option("parquet.page.verify-checksum.enabled", true)
        .parquet(files.toArray(String[]::new));
  }

  /**
   * All sales of an archive on a local disk.
   *
   * @deprecated It is kept for programs that were written against an earlier release.
   */
  @Deprecated
  public static Dataset<Row> read(SparkSession spark, ArchiveFolder archive) {
    return spark
        .read()
        .schema(SCHEMA)
        // The path is a name, even if it has a * or [ in it.
        .option("__globPaths__", false)
        .option("pathGlobFilter", "*.parquet")
        .parquet(DurableFileSystem.locationOf(archive.path()));
  }
}
