package dev.shopwindow.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.stream.LongStream;

/** {@code report} over the archived backlog, beside DuckDB on the same files. */
record Reports(Lab lab, Report report) {
  private static final String QUERY =
      "SELECT sum(total) FROM (SELECT sum(totalCost) AS total, count(*), sum(amount) FROM read_parquet(?) GROUP BY date_trunc('day', transactionTimestamp::TIMESTAMP), shopId, currency)";

  void measure() {
    Backlog backlog = lab.loaded(Style.REALISTIC);
    Path dataDir = lab.workspace().newFolder();
    lab.broker().resetOutputsOf(backlog.topic());
    lab.catchUp(backlog, dataDir, lab.launcher().usualHeap(), List.of());
    BigDecimal sold =
        BigDecimal.valueOf(
            LongStream.range(0, backlog.sales().count()).map(backlog.sales()::cents).sum(), 2);
    Rounds<Double> rounds = new Rounds<>();
    rounds.enter("`shopwindow report`, the whole process", () -> ours(dataDir, sold));
    rounds.enter("DuckDB, from connecting to its answer", () -> duckDb(dataDir, sold));
    rounds.run(lab.plan().runsOr(1), lab.log(), Unit.SECONDS::show);
    report.table(
        "Totals per day and shop, from an archive of "
            + Figures.count(backlog.sales().count(), "sale"),
        List.of("Reader", "Time"),
        rounds.names().stream()
            .map(name -> List.of(name, rounds.samples(name, seconds -> seconds).show(Unit.SECONDS)))
            .toList());
  }

  private double ours(Path dataDir, BigDecimal sold) {
    Outcome run =
        lab.launcher()
            .shopwindow(
                lab.launcher().usualHeap(),
                List.of("report", "--format=json", "--data-dir=" + dataDir))
            .finish(lab.plan().timeout());
    require(
        sold,
        run.output()
            .lines()
            .flatMap(line -> Json.read(line.getBytes(UTF_8), Total.class).stream())
            .map(Total::totalCost)
            .reduce(BigDecimal.ZERO, BigDecimal::add));
    return run.seconds();
  }

  private static double duckDb(Path dataDir, BigDecimal sold) {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    long start = System.nanoTime();
    try (var database = DriverManager.getConnection("jdbc:duckdb:", offline);
        var query = database.prepareStatement(QUERY)) {
      query.setString(1, dataDir + "/archive/*/*.parquet");
      try (ResultSet result = query.executeQuery()) {
        require(sold, result.next() ? result.getBigDecimal(1) : BigDecimal.ZERO);
      }
    } catch (SQLException e) {
      throw Failure.of("DuckDB failed: " + e.getMessage(), e);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void require(BigDecimal sold, BigDecimal found) {
    if (sold.compareTo(found) != 0) {
      throw Failure.of("The report adds up to " + found + ", and should to " + sold + ".");
    }
  }
}
