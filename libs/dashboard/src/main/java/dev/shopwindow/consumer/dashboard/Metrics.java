package dev.shopwindow.consumer.dashboard;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.consumer.dashboard.http.Reply;
import dev.shopwindow.consumer.dashboard.internal.ArchiveState;
import dev.shopwindow.consumer.dashboard.internal.Scrape;
import dev.shopwindow.consumer.status.JobStatus;
import dev.shopwindow.consumer.status.Vitals;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.SummaryWithCallback;
import io.prometheus.metrics.model.snapshots.Quantiles;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The job's vitals for Prometheus. There are no labels by shop, of which there may be any number.
 */
final class Metrics {
  private final Scrape scrape = new Scrape();

  /** The metrics of one moment, so that the counts of a scrape balance. */
  static Reply of(JobStatus status) {
    Vitals vitals = status.vitals();
    Metrics metrics = new Metrics();
    metrics.addCounts(vitals.counts());
    metrics.addBatches(vitals.batches());
    metrics.addGauges(vitals);
    metrics.addOpenTransaction(status.heldBack(), status.heldBackSince());
    metrics.addArchive(status.archive());
    return metrics.scrape.toReply();
  }

  /** Absent until they are known: a 0 in between would read as a reset, and then as a flood. */
  private void addCounts(@Nullable Counts counts) {
    if (counts == null) {
      return;
    }
    scrape.counter(
        "records_read_total", "Records read in this run, over all restarts.", counts.read());
    CounterWithCallback.builder()
        .name(Scrape.PREFIX + "records_total")
        .help("Records of this run by verdict. They add up to those read.")
        .labelNames("verdict")
        .callback(
            value -> {
              value.call((double) counts.counted(), "counted");
              value.call((double) counts.late(), "late");
              value.call((double) counts.faults(), "rejected");
              value.call((double) counts.filtered(), "filtered");
            })
        .register(scrape.registry);
    scrape.counter(
        "sales_replaced_total",
        "Sales of this run that a newer state of their key has replaced.",
        counts.changes().replaced());
    scrape.counter(
        "sales_taken_back_total",
        "Sales of this run that a delete or a filtered state of their key has taken back.",
        counts.changes().takenBack());
  }

  private void addBatches(Vitals.BatchTimes batches) {
    SummaryWithCallback.builder()
        .name(Scrape.PREFIX + "batch_duration_seconds")
        .help("The time that the batches of this process took.")
        .callback(value -> value.call(batches.count(), seconds(batches.total()), Quantiles.EMPTY))
        .register(scrape.registry);
  }

  private void addGauges(Vitals vitals) {
    scrape.gauge("kafka_up", "1 while Kafka answers, or else 0.", vitals.kafkaAnswers() ? 1 : 0);
    scrape.gauge(
        "silence_seconds",
        "The time since the job's last sign of life.",
        seconds(vitals.silence()));
    scrape.gauge(
        "lag_records", "Offsets of the input topic that no finished batch has read.", vitals.lag());
    Progress progress = vitals.progress();
    if (progress != null && progress.watermark() != null) {
      scrape.gauge(
          "watermark_timestamp_seconds",
          "Windows that end by this time are closed.",
          progress.watermark().toEpochMilli() / 1000.0);
    }
    Vitals.StateSize state = vitals.state();
    if (state != null) {
      scrape.gauge(
          "state_rows", "Rows in Spark's state: one for each open window and shop.", state.rows());
      scrape.gauge("state_bytes", "The memory that Spark's state takes.", state.bytes());
    }
  }

  private void addOpenTransaction(long heldBack, @Nullable Instant since) {
    scrape.gauge(
        "held_back_records", "Offsets of the input topic behind an open transaction.", heldBack);
    Double seconds = since == null ? null : since.toEpochMilli() / 1000.0;
    scrape.gauge("open_transaction_timestamp_seconds", "When the oldest of those began.", seconds);
  }

  private void addArchive(@Nullable ArchiveState archive) {
    if (archive != null) {
      scrape.gauge(
          "archive_up",
          "1 while the archive's storage answers, or else 0.",
          archive.answers() ? 1 : 0);
      scrape.gauge(
          "archive_lag_records",
          "Offsets of the input topic that the totals have and the archive lacks.",
          archive.lag());
    }
  }

  private static double seconds(Duration duration) {
    return duration.toMillis() / 1000.0;
  }
}
