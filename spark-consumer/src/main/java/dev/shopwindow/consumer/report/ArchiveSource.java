package dev.shopwindow.consumer.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.archive.ArchivedSales;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.archive.ArchiveReader;
import dev.shopwindow.consumer.store.internal.archive.ArchiveSnapshot;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The archive: every sale, late ones too, up to its last write. It needs no Kafka. */
final class ArchiveSource implements Source {
  /** No two zones are more than this many days apart. */
  private static final int ZONE_SPREAD = 2;

  private final StoredState state;

  /** After an answer, the one that the answer is from. */
  private Manifest manifest;

  private List<String> findings = List.of();

  private ArchiveSource(StoredState state, Manifest manifest) {
    this.state = state;
    this.manifest = manifest;
  }

  static ArchiveSource open(StoredState state) {
    return new ArchiveSource(state, state.archive().manifest().orElseThrow(() -> missing(state)));
  }

  private static Failure missing(StoredState state) {
    return Failure.of(
        """
    There is no archive in %s.
    Give the consumer's --data-dir or --archive-dir, or --source totals if it runs with --no-archive."""
            .formatted(state.archive()));
  }

  @Override
  public ZoneId zone() {
    return manifest.zone();
  }

  @Override
  public List<Line> answer(SparkSession spark, ReportQuery query) {
    ArchiveReader reader = state.archive().reader();
    List<String> files = filesFor(query, reader);
    while (true) {
      try {
        return files.isEmpty() ? List.of() : new Report(query).of(salesIn(files, spark));
      } catch (Exception e) {
        // The consumer may have merged some of them meanwhile.
        List<String> now = filesFor(query, reader);
        if (Set.copyOf(now).containsAll(files)) {
          // If a file was damaged since it was checked, this refuses it by its name.
          var unused = filesFor(query, state.archive().reader());
          throw e;
        }
        files = now;
      }
    }
  }

  /** The report filters by time. This spares it the folders of the days that are far off. */
  private List<String> filesFor(ReportQuery query, ArchiveReader reader) {
    LocalDate first = query.from() == null ? LocalDate.MIN : query.from().minusDays(ZONE_SPREAD);
    LocalDate last = query.to() == null ? LocalDate.MAX : query.to().plusDays(ZONE_SPREAD);
    ArchiveSnapshot snapshot = reader.read(first, last).requireWhole();
    manifest = snapshot.manifest();
    findings =
        Stream.concat(snapshot.writtenOffInWords().stream(), snapshot.straysInWords().stream())
            .toList();
    return snapshot.files();
  }

  private Dataset<Row> salesIn(List<String> files, SparkSession spark) {
    Dataset<Row> sales =
        ArchivedSales.read(
            spark, files, state.archive().isRemote() ? state.hadoop().all() : Map.of());
    // Spark only warns of a file that goes while it lists them.
    if (sales.inputFiles().length < files.size()) {
      throw Failure.of("Files of the archive went away while they were read. Try again.");
    }
    return sales.select(
        col(ArchivedSales.SOLD_AT).as(Report.TIME),
        col(ArchivedSales.SHOP_ID).as(Report.SHOP_ID),
        col(ArchivedSales.PRODUCT_ID).as(Report.PRODUCT_ID),
        col(ArchivedSales.TOTAL_COST).as(Report.TOTAL_COST),
        col(ArchivedSales.CURRENCY).as(Report.CURRENCY),
        when(col(ArchivedSales.RETRACTION), -1L).otherwise(1L).as(Report.COUNT),
        col(ArchivedSales.AMOUNT).as(Report.UNITS));
  }

  @Override
  public List<String> caveats(ZoneId zone) {
    List<String> caveats = new ArrayList<>();
    caveats.add(
        "From the archive as it was written at %s %s."
            .formatted(Figures.time(manifest.writtenAt(), zone), zone));
    if (state.archive().files().isUnsettled(manifest)) {
      caveats.add(
          "That write is unfinished, so other tools miss some of its sales. Start the consumer to finish it.");
    }
    if (!new Offsets(manifest.startOffsets()).isAtZero()) {
      caveats.add(
          "It does not go back to the topic's first sale. After a reset, the older archive is in set-aside.");
    }
    long missing = manifest.missing().stream().mapToLong(OffsetRange::size).sum();
    if (missing > 0) {
      caveats.add(
          "It lacks up to %s, which Kafka had deleted. --source totals has them."
              .formatted(Figures.count(missing, "sale")));
    }
    caveats.addAll(findings);
    return caveats;
  }
}
