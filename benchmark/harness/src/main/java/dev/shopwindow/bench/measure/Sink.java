package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.kafka.Sender;
import dev.shopwindow.bench.kafka.Tail;
import dev.shopwindow.bench.process.Child;
import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Samples;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Progress;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How fast the JDBC sink fills PostgreSQL, and how soon after a batch. It drops its tables at the
 * end.
 */
record Sink(Lab lab, Report report, String url) {
  private static final int WINDOWS = 400_000;
  private static final int BATCHES = 15;
  private static final String PREFIX = "shopwindow_bench_";

  void measure() {
    try (var database = DriverManager.getConnection(url);
        Statement sql = database.createStatement()) {
      try {
        drop(sql);
        double rate = rowsASecond(sql);
        drop(sql);
        Samples delays = delays(sql);
        report.table(
            "The JDBC sink, on PostgreSQL " + database.getMetaData().getDatabaseMajorVersion(),
            List.of("What", "Measured"),
            List.of(
                List.of(
                    "Rows a second into empty tables, the whole process", Unit.COUNT.show(rate)),
                List.of(
                    "From a batch's progress record until the table has it",
                    delays.show(Unit.MILLISECONDS))));
        report.target(
            "The sink writes 20,000 rows a second", Unit.COUNT.show(rate), rate >= 20_000);
        double slowest = Collections.max(delays.values());
        report.target(
            "A total is in the table within a second of its batch",
            Unit.MILLISECONDS.show(slowest),
            slowest <= 1_000);
      } finally {
        drop(sql);
      }
    } catch (SQLException e) {
      throw Failure.of("--jdbc-url does not serve: " + e.getMessage(), e);
    }
  }

  private double rowsASecond(Statement sql) {
    Backlog wide = lab.loaded(Backlog.of("wide", Sales.ofOpenWindows(WINDOWS), Style.USUAL));
    lab.clear(wide, 0, lab.launcher().usualHeap(), Lab.NO_ARCHIVE);
    Outcome run = start(wide.topic(), "--until-caught-up").finish(lab.plan().timeout());
    long cents = LongStream.range(0, WINDOWS).map(wide.sales()::cents).sum();
    if (number(sql, "SELECT sum(total_cost) * 100 FROM $totals") != cents
        || number(sql, "SELECT sum(total_cost) * 100 FROM $days") != cents) {
      throw Failure.of("The sink's tables do not add up to what was sold.");
    }
    return number(sql, "SELECT (SELECT count(*) FROM $totals) + (SELECT count(*) FROM $days)")
        / run.seconds();
  }

  /** Each batch changes the totals and the days of a hundred shops. */
  private Samples delays(Statement sql) {
    Backlog sales =
        new Backlog(
            LiveRun.TOPIC, Sales.shortlyBefore(System.currentTimeMillis()), Style.REALISTIC);
    List<Double> delays = new ArrayList<>();
    try (Child consumer =
            lab.startLive(sales, () -> lab.consume(sales.topic(), Lab.NO_ARCHIVE, "--trigger=0s"));
        Child sink = start(sales.topic());
        Tail progress = new Tail(lab.broker(), new Topics(sales.topic()).progress())) {
      sink.runUntil("write a batch", lab.plan().timeout(), () -> sink.output().contains("Batch "));
      for (int batch = 1; batch <= BATCHES; batch++) {
        long sold = (batch + 1) * sales.sales().count();
        Sender.sendAll(lab.broker(), sales);
        consumer.runUntil(
            "publish a batch",
            lab.plan().timeout(),
            () ->
                progress.poll().stream()
                    .anyMatch(
                        value ->
                            Json.read(value, Progress.class).orElseThrow().counts().read()
                                == sold));
        long published = System.nanoTime();
        sink.runUntil(
            "write it",
            lab.plan().timeout(),
            () -> {
              sink.runFor(Duration.ofMillis(10));
              return number(sql, "SELECT sum(sales) FROM $totals") == sold;
            });
        delays.add((System.nanoTime() - published) / 1e6);
      }
    }
    return new Samples(delays);
  }

  private Child start(String topic, String... options) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "jdbc-sink",
                "--bootstrap-servers=" + lab.broker().address(),
                "--topic=" + topic,
                "--jdbc-url=" + url,
                "--table-prefix=" + PREFIX));
    arguments.addAll(List.of(options));
    return lab.launcher().shopwindow(List.of("-Xmx176m", "-XX:+UseSerialGC"), arguments);
  }

  private static long number(Statement sql, String query) {
    try (ResultSet result = sql.executeQuery(query.replace("$", PREFIX))) {
      return result.next() ? result.getBigDecimal(1).longValueExact() : 0;
    } catch (SQLException e) {
      throw Failure.of("The sink's tables cannot be read: " + e.getMessage(), e);
    }
  }

  private static void drop(Statement sql) throws SQLException {
    sql.execute("DROP TABLE IF EXISTS $totals, $days, $position".replace("$", PREFIX));
  }
}
