package dev.shopwindow.consumer.report;

import java.time.ZoneId;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Where a report finds its sales. */
sealed interface Source permits ArchiveSource, TotalsSource {
  /** The consumer's zone. */
  ZoneId zone();

  /** Runs the {@link Report} on its sales. */
  List<Line> answer(SparkSession spark, ReportQuery query);

  /** What the reader should know about the sales that are not there. */
  List<String> caveats(ZoneId zone);
}
