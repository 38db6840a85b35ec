package dev.shopwindow.consumer.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.udf;

import dev.shopwindow.common.result.Sum;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.types.DataTypes;

/** The batch query. Its rows may be single sales or sums of them, and it knows no source. */
record Report(ReportQuery query) {
  static final String TIME = "time";
  static final String SHOP_ID = "shopId";
  static final String PRODUCT_ID = "productId";
  static final String TOTAL_COST = "totalCost";
  static final String COUNT = "count";
  static final String UNITS = "units";
  static final String CURRENCY = "currency";
  static final String KEY = "key";
  private static final String PERIOD = "period";

  List<Line> of(Dataset<Row> sales) {
    Dataset<Row> sums =
        query
            .grouping()
            .addKeyTo(sales.where(isInDateRange()))
            .groupBy(startOfPeriod().as(PERIOD), col(KEY), col(CURRENCY))
            .agg(sum(TOTAL_COST).as(TOTAL_COST), sum(COUNT).as(COUNT), sum(UNITS).as(UNITS))
            .where(
                col(COUNT).notEqual(0).or(col(TOTAL_COST).notEqual(0)).or(col(UNITS).notEqual(0)))
            .where(isLargeEnough());
    return topOfEachPeriod(sums).collectAsList().stream()
        .map(this::lineOf)
        .sorted(order())
        .toList();
  }

  private Column isInDateRange() {
    Column within = lit(true);
    if (query.from() != null) {
      within = within.and(col(TIME).geq(startOf(query.from())));
    }
    if (query.to() != null) {
      within = within.and(col(TIME).lt(startOf(query.to().plusDays(1))));
    }
    return within;
  }

  private Column startOf(LocalDate day) {
    return lit(day.atStartOfDay(query.zone()).toInstant());
  }

  private Column startOfPeriod() {
    Period period = query.period();
    ZoneId zone = query.zone();
    UDF1<Instant, Instant> start = time -> period.around(time, zone).windowStart();
    return udf(start, DataTypes.TimestampType).apply(col(TIME));
  }

  private Column isLargeEnough() {
    return query.minTotal() == null ? lit(true) : col(TOTAL_COST).geq(query.minTotal());
  }

  private Dataset<Row> topOfEachPeriod(Dataset<Row> sums) {
    if (query.top() == null) {
      return sums;
    }
    var ranking =
        Window.partitionBy(PERIOD, CURRENCY)
            .orderBy(col(TOTAL_COST).desc(), col(KEY).asc_nulls_last());
    return sums.withColumn("rank", row_number().over(ranking)).where(col("rank").leq(query.top()));
  }

  private Line lineOf(Row row) {
    return new Line(
        query.period().around(row.getAs(PERIOD), query.zone()),
        row.getAs(KEY),
        row.getAs(CURRENCY),
        new Sum(row.getAs(TOTAL_COST), row.<Long>getAs(COUNT), row.getAs(UNITS)));
  }

  private Comparator<Line> order() {
    return Comparator.comparing((Line line) -> line.period().windowStart())
        .thenComparing(query.top() == null ? Line.BY_KEY : Line.LARGEST_FIRST);
  }
}
