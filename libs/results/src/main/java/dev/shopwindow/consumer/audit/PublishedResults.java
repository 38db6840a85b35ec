package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.SetAside;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.audit.Sides.Side;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.read.Results;
import dev.shopwindow.consumer.sort.internal.Sums;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What the consumer had published by the end of one batch. Newer records are left out. */
final class PublishedResults {
  final Places late = new Places();
  final Places future = new Places();
  final Places duplicates = new Places();
  final Places outdated = new Places();
  final Places filtered = new Places();
  final Places unreadable = new Places();

  private final Progress cut;
  private final Places beyondCut = new Places();
  private long newestBatch = -1;

  private PublishedResults(Progress cut) {
    this.cut = cut;
  }

  /** The totals and the late sums go to {@code windows}, and late retractions to their check. */
  static PublishedResults read(
      Cluster cluster,
      Progress cut,
      Sides<Total> windows,
      RetractionCheck retractions,
      Findings findings) {
    PublishedResults published = new PublishedResults(cut);
    Results results = new Results(cluster, findings::difference);
    results.forEachTotal(
        total -> published.isInCut(total.batch()), total -> windows.add(Side.PUBLISHED, total));
    var closed = new ClosedWindows(new Results(cluster, stranger -> {})::forEachProgress, cut);
    results.forEachLate(
        sale -> {
          if (published.isInCut(sale)) {
            if (sale.item() < 0) {
              retractions.addLate(sale);
            } else {
              published.late.add(sale.place());
            }
            Sums.sharesOf(sale).forEach(share -> windows.add(Side.LATE, share));
            closed.check(sale, findings);
          }
        });
    findings.notChecked(
        closed.unsure(),
        "late sale",
        "counted in the balance, but compaction has removed the watermark by which to judge the lateness");
    results.forEachRejected(
        record -> {
          if (published.isInCut(record)) {
            Places kind =
                switch (record.reason()) {
                  case FUTURE -> published.future;
                  case DUPLICATE -> published.duplicates;
                  case OUTDATED -> published.outdated;
                  case FILTERED -> published.filtered;
                  default -> published.unreadable;
                };
            kind.add(record.place());
          }
        });

    return published;
  }

  /** For a total or a day of this batch. */
  boolean isInCut(@Nullable Long ofBatch) {
    long batch = Objects.requireNonNullElse(ofBatch, -1L);
    newestBatch = Math.max(newestBatch, batch);
    return batch <= cut.batch();
  }

  private boolean isInCut(SetAside record) {
    boolean inCut = record.offset() < cut.endOffsets().getOrDefault(record.partition(), 0L);
    if (!inCut) {
      beyondCut.add(record.partition(), record.offset());
    }
    return inCut;
  }

  /** The recount has taken each place that fits its record out of the sets. */
  void checkStrays(RemainingInput input, Findings findings) {
    BiConsumer<Places, String> check =
        (strays, listedAs) ->
            strays.forEachPlace(
                place -> {
                  if (!input.hasLost(place)) {
                    findings.aboutRecord(place, "is wrongly listed as " + listedAs);
                  }
                });
    check.accept(duplicates, "a duplicate");
    check.accept(outdated, "outdated");
    check.accept(filtered, "filtered");
    check.accept(late, "late");
    check.accept(future, "from the future");
    check.accept(unreadable, "unreadable");
  }

  /** A false record must not get by through claiming to be newer than the cut. */
  void checkWhatWasLeftOut(Cluster cluster, Findings findings) {
    Progress now = new TopicReader(cluster).lastProgress().orElse(cut);
    Offsets ends = Offsets.latest(cluster, cut.run().topic());
    // The next batch has totals only if there is more input, or if it closes windows.
    boolean mayBeUnderWay =
        !ends.equals(Offsets.endOf(now))
            || (cut.run().settings().outputMode() == OutputMode.APPEND
                && now.batchCounts().read() > 0);
    if (newestBatch > now.batch() + (mayBeUnderWay ? 1 : 0)) {
      findings.difference(
          "A total claims to be from batch %d, and the consumer is at batch %d."
              .formatted(newestBatch, now.batch()));
    }
    beyondCut.forEach(
        (partition, offset) -> {
          if (!ends.isPast(partition, offset)) {
            findings.aboutRecord(
                new Place(partition, offset, 0), "is listed as set aside, and does not exist");
          }
        });
    findings.notChecked(
        ends.minus(Offsets.endOf(cut)), "offset", "they came after batch " + cut.batch());
  }
}
