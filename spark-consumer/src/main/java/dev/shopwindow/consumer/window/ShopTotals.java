package dev.shopwindow.consumer.window;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.window;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Decimals;
import java.time.Instant;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The window stage, and the rows that go into it and come out. It knows no source or sink. */
public final class ShopTotals {
  private static final String SOLD_AT = "soldAt";

  /** A {@link Series}, which is a shop and a currency packed into one text. */
  private static final String SERIES = "series";

  private static final String TOTAL_COST = "totalCost";
  private static final String COUNT = "count";
  private static final String UNITS = "units";

  /** The released name of the column of the series. */
  private static final String SHOP_ID = "shopId";

  // Spark sums these in 38 digits, which holds 10^22 sales of the largest size.
  private static final DataType EXACT = DataTypes.createDecimalType(28, Decimals.SCALE);

  /** Each row is a {@link PartialSum}. */
  public static final StructType PARTIAL_SUMS = schemaWith(SERIES);

  /**
   * The same rows, with the series in a column named shopId.
   *
   * @deprecated Use {@link #PARTIAL_SUMS}.
   */
  @Deprecated public static final StructType SALES = schemaWith(SHOP_ID);

  private ShopTotals() {}

  /**
   * Totals per event-time window, shop and currency.
   *
   * <p>A row here is the sum of several sales, not one sale. So only sums come out right: for sales
   * of 2, 3 and 4, a {@code max} could give 9. For any other aggregate, start from Template.java in
   * the module examples, which has a row for each sale. {@code make template} runs it.
   */
  public static Dataset<Row> perSeries(Dataset<Row> partialSums, Windowing windowing) {
    return partialSums
        .withWatermark(SOLD_AT, windowing.watermarkDelay())
        .groupBy(window(col(SOLD_AT), windowing.length(), windowing.slide()), col(SERIES))
        .agg(sum(TOTAL_COST).as(TOTAL_COST), sum(COUNT).as(COUNT), sum(UNITS).as(UNITS));
  }

  /**
   * The same totals, of rows of {@link #SALES}.
   *
   * @deprecated Use {@link #perSeries}.
   */
  @Deprecated
  public static Dataset<Row> perShop(Dataset<Row> partialSums, Windowing windowing) {
    return perSeries(partialSums.withColumn(SERIES, col(SHOP_ID)), windowing)
        .withColumnRenamed(SERIES, SHOP_ID);
  }

  public static Total totalOf(Row row, long batch) {
    Row window = row.getAs("window");
    Instant start = window.getAs("start");
    String column = row.schema().getFieldIndex(SERIES).isDefined() ? SERIES : SHOP_ID;
    Series series = Series.ofKey(row.getAs(column));
    return new Total(
        start,
        window.getAs("end"),
        series.shopId(),
        row.getAs(TOTAL_COST),
        row.<Long>getAs(COUNT),
        row.getAs(UNITS),
        batch,
        null,
        series.currency(),
        start.isBefore(series.plainFrom()));
  }

  private static StructType schemaWith(String series) {
    return new StructType()
        .add(SOLD_AT, DataTypes.TimestampType, false)
        .add(series, DataTypes.StringType, false)
        .add(TOTAL_COST, EXACT, false)
        .add(COUNT, DataTypes.LongType, false)
        .add(UNITS, EXACT, false);
  }
}
