package dev.shopwindow.consumer.report;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get_json_object;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max_by;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.source.KafkaRanges;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The compacted totals topic: up to date, but without late sales or products. */
record TotalsSource(Connection connection, Progress progress) implements Source {
  private static final DataType EXACT = DataTypes.createDecimalType(38, Decimals.SCALE);
  private static final StructType SUMS =
      new StructType()
          .add(Report.TIME, DataTypes.TimestampType)
          .add(Report.SHOP_ID, DataTypes.StringType)
          .add(Report.TOTAL_COST, EXACT)
          .add(Report.COUNT, DataTypes.LongType)
          .add(Report.UNITS, EXACT)
          .add(Report.CURRENCY, DataTypes.StringType);

  static TotalsSource open(Cluster cluster) {
    Right.require(cluster, List.of(cluster.topics().totals()), Right.READ);
    Progress progress =
        new TopicReader(cluster)
            .lastProgress()
            .orElseThrow(() -> Failure.of("The consumer has published no totals yet. Try again."));
    return new TotalsSource(cluster.connection(), progress);
  }

  @Override
  public ZoneId zone() {
    return progress.run().settings().zone();
  }

  @Override
  public List<Line> answer(SparkSession spark, ReportQuery query) {
    return new Report(query).of(sales(spark, query));
  }

  private Dataset<Row> sales(SparkSession spark, ReportQuery query) {
    Settings settings = progress.run().settings();
    if (query.grouping().kind() == Grouping.Kind.PRODUCT) {
      throw Failure.usage("The totals know no products. Use --source archive.");
    }
    if (settings.window().toSeconds() % settings.slide().toSeconds() != 0) {
      throw Failure.of(
          "The consumer's windows overlap, and cannot be added up. Use --source archive.");
    }
    // Compaction leaves old values of a key for a while, and a crash repeats some. A key that has
    // moved to a new partition leaves one behind for good.
    Column batch = get_json_object(col("value").cast("string"), "$.batch").try_cast("long");
    return spark
        .read()
        .format("kafka")
        .options(KafkaRanges.optionsOf(connection))
        // This reader is slow with small polls, and totals are small.
        .option("kafka.max.poll.records", 10_000)
        .option("subscribe", connection.topics().totals())
        .load()
        .groupBy("key", "partition")
        .agg(max_by(col("value"), col("offset")).as("value"))
        .groupBy("key")
        .agg(max_by(col("value"), coalesce(batch, lit(-1L))).as("value"))
        .select("value")
        .flatMap(new Parse(query.period(), query.zone()), Encoders.row(SUMS));
  }

  @Override
  public List<String> caveats(ZoneId zone) {
    List<String> caveats = new ArrayList<>();
    if (progress.counts().late() > 0) {
      caveats.add(
          "The totals leave out up to %s. The archive has every sale."
              .formatted(Figures.count(progress.counts().late(), "late sale")));
    }
    if (progress.counts().changes().retracted() > 0) {
      caveats.add("The totals leave out the changes to sales whose windows had closed.");
    }
    if (progress.run().settings().outputMode() == OutputMode.APPEND) {
      caveats.add("In append mode, the totals leave out the windows that are still open.");
    }
    return caveats;
  }

  private record Parse(Period period, ZoneId zone) implements FlatMapFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Row record) {
      return Json.read(record.getAs(0), Total.class).stream()
          .filter(Parse::isEndToEnd)
          .map(this::rowOf)
          .iterator();
    }

    /** Of sliding windows, those that follow one another without overlap hold each sale once. */
    private static boolean isEndToEnd(Total total) {
      long length = Duration.between(total.windowStart(), total.windowEnd()).toSeconds();
      return length > 0 && total.windowStart().getEpochSecond() % length == 0;
    }

    private Row rowOf(Total total) {
      if (total.windowEnd().isAfter(period.around(total.windowStart(), zone).windowEnd())) {
        throw Failure.of(
            "The window %s does not fit into one %s in %s. Use --source archive."
                .formatted(total.window().label(zone), period, zone));
      }
      return RowFactory.create(
          total.windowStart(),
          total.shopId(),
          total.totalCost(),
          total.count(),
          total.units(),
          total.currency());
    }
  }
}
